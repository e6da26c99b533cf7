"""Seeded gears of every kind, and their sections by shapely from a far finer outline than any file's."""

import math
import random

import numpy as np
import shapely

from gearcore import Design, DesignError, generate_outline, studies

TOOLS = (
    "",
    "",
    "tool-tip-radius=0",
    "system=full-fillet-20",
    "protuberance=0.06&tool-addendum=1.4",
    "chamfer-start=0.8",
    "coast-angle=28&tool-tip-radius=0.2",
    "cutter-teeth=19",
    "tool-dedendum=0.9&tool-root-radius=0.15",
    "relief-start=0.5",
)
KINDS = ("spur", "undercut", "helical", "herringbone", "gap", "ring", "helical ring", "rack", "helical rack")


def random_gear(seed):
    """A design with a plain bore or rim, whose gear can be cut."""
    chance, kind = random.Random(seed), KINDS[seed % len(KINDS)]
    while True:
        module, teeth = (
            chance.choice([0.3, 1, 2.5, 8]),
            chance.randint(5, 11) if kind == "undercut" else chance.randint(12, 30),
        )
        link = f"module={module}&face-width={module * chance.uniform(3, 12):.3f}&{chance.choice(TOOLS)}"
        if "rack" in kind:
            link += f"&teeth=20&kind=rack&member=gear&rack-teeth={chance.randint(1, 6)}&rim=,{3 * module}"
        elif "ring" in kind.split():
            link += f"&teeth={teeth + 20}&kind=internal&rim={4 * module}"
        else:
            link += f"&teeth={teeth}&shift={chance.uniform(-0.3, 0.3 if kind == 'undercut' else 0.9):.2f}"
            link += f"&bore={0.25 * teeth * module * chance.randint(0, 1)}"
        if kind not in ("spur", "undercut", "ring", "rack"):
            link += f"&helix-angle={chance.uniform(8, 40):.1f}&hand={chance.choice(['left', 'right'])}"
            double = kind in ("herringbone", "gap") or (kind != "helical" and chance.random() < 0.5)
            link += "&herringbone=yes" * double + f"&helix-gap={2 * module}" * (double and kind != "herringbone")
        try:
            design = Design.from_link(link.replace("&&", "&")).change({"units": chance.choice(["mm", "mm", "inch"])})
            studies.profile(design)
        except DesignError:
            continue
        return design


class Reference:
    """The gear of a design, from its member and the documented conventions alone."""

    def __init__(self, design):
        self.member = member = studies.profile(design).member
        self.module, blank = member.blank.module, member.blank
        outline, part = generate_outline(member, 1e-6 * self.module), int(design.text("member") == "gear")
        self.width, self.gap = design.number("face-width"), design.number("helix-gap")
        self.double, rim = design.text("herringbone") == "yes", design.optional("rim", part)
        self.twist = math.tan(math.radians(blank.helix_angle)) / (1 if blank.is_rack else member.reference_diameter / 2)
        if blank.is_rack:
            count = int(design.number("rack-teeth"))
            points = np.vstack([outline.points(count), outline.points(count)[:1] - [count * outline.pitch, 0]])
            root = points[:, 1].min()
            self.section = shapely.Polygon([*points, (points[-1, 0], root - rim), (points[0, 0], root - rim)])
            self.groove = shapely.box(points[-1, 0], root - rim, points[0, 0], root - 0.25 * self.module)
            return
        teeth, radii = shapely.Polygon(outline.points()), np.hypot(*outline.tooth.T)
        if blank.is_ring:
            outside = disc(radii.max() + rim)
            self.section, self.groove = outside - teeth, outside - disc(radii.max() + 0.25 * self.module)
        else:
            bore = disc((design.optional("bore", part) or 0) / 2)
            self.section, self.groove = teeth - bore, disc(radii.min() - 0.25 * self.module) - bore

    @property
    def volume(self):
        return self.section.area * self.width + self.groove.area * self.gap

    def untwisted(self, points):
        """Rows of x, y and z as points of the section at z = 0, less those at or within a gap."""
        z = points[:, 2]
        z = np.minimum(z, self.width + self.gap - z) if self.double else z
        kept = z < self.width / 2 - 1e-6 if self.gap else np.full(len(z), True)
        plan, turn = (points[:, 0] + 1j * points[:, 1])[kept], self.twist * z[kept]
        plan = plan + turn if self.member.blank.is_rack else plan * np.exp(-1j * turn)
        return np.column_stack([plan.real, plan.imag])


def disc(radius, center=0j):
    return shapely.Point(center.real, center.imag).buffer(radius, quad_segs=2000)
