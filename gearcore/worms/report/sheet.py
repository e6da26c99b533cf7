"""The data sheet of a worm drive."""

import numpy as np

from ...base.arrays import Array
from ...base.units import Units
from ...inputs.design import Design
from ...results.table import Report
from ...sheet.report.pictures import Picture
from ...sheet.report.plain import plain_page
from ..bodies import wheel_section, worm_section
from ..drive import WormDrive


def rim_section(drive: WormDrive) -> Array:
    """The wheel's rim seen along the worm's axis: the height, and i times the radius."""
    heights = np.linspace(-drive.face_width / 2, drive.face_width / 2, 81)
    return np.append(
        heights + 1j * drive.tip_radius(heights), heights[[-1, 0]] + 1j * (drive.wheel_root / 2 - 2 * drive.module)
    )


def worm_figures(drive: WormDrive, units: Units) -> list[str]:
    """The mid-plane, and the lines of contact."""
    pitch, axis, count = drive.worm.axial_pitch, 1j * drive.center_distance, min(drive.teeth, 15)
    mesh = Picture(0.5j * drive.wheel_diameter, complex(5 * pitch, 8 * drive.module))
    teeth = wheel_section(drive, 0.0).points(count) @ [1, 1j] * np.exp(-2j * np.pi * (count // 2) / drive.teeth)
    thread = axis - worm_section(drive, 0.0).points(9) @ [1, 1j]
    mesh.area([np.append(teeth, 0j)], "body1")
    mesh.area([np.append(thread, thread[[-1, 0]].real + axis)], "body0")
    lines = Picture(0.5j * drive.wheel_diameter, complex(1.2 * drive.face_width, 8 * drive.module))
    lines.area([rim_section(drive)], "body1")
    for radius in (drive.worm.tip_radius, drive.worm_root / 2):
        lines.circle(axis, radius)
    for moment in drive.lines_of_contact():
        for line in moment:
            lines.line("contact", line)
    return [mesh.figure("Mid-plane", units), lines.figure("Lines of contact", units)]


def worm_sheet(design: Design, drive: WormDrive, report: Report) -> bytes:
    name = f"Worm drive, {drive.teeth} to {drive.worm.starts}"
    return plain_page(design, name, "data sheet of a worm drive", report, worm_figures(drive, design.units))
