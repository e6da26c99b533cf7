"""Load capacity: whether a pair holds, by ISO 6336, AGMA 2001 and VDI 2736. `rating` has the nominal stresses."""
