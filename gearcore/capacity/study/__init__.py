"""From a design to the gears, the conditions and the service that are rated."""
