"""Inputs that choose what is shown, and never change the design."""

from .field import Field, Group, choice

GROUPS = (
    Group(
        "about",
        "Title and notes",
        (
            Field(
                "title",
                "Title",
                "A name for this design. It goes on the data sheet, and names files.",
                "text",
                high=120,
            ),
            Field(
                "notes", "Notes", "Anything that a colleague should know. It goes on the data sheet.", "text", high=2000
            ),
        ),
        folded=True,
    ),
    Group(
        "view",
        "Units",
        (
            Field(
                "units",
                "Units",
                "The unit of lengths. Without it, a module means mm and a diametral pitch means inches.",
                "choice",
                choices={"mm": "mm", "inch": "inch"},
            ),
        ),
    ),
    Group(
        "member",
        "Gear shown",
        (choice("member", "Show", "Which gear of the pair this is about.", {"pinion": "Pinion", "gear": "Gear"}),),
    ),
    Group(
        "page",
        "Page",
        (
            Field("page", "Page", "The page that a link opens.", "text", high=40, default="design"),
            Field("pinned", "Pinned design", "The link of a design to compare against.", "text", high=40_000),
            choice(
                "picture",
                "Picture",
                "The picture that the Tooth page shows.",
                {"tooth": "Tooth", "rolling": "Rolling", "locus": "Locus", "whole": "Whole gear"},
            ),
            choice(
                "format",
                "Format",
                "The file that the export dialog shows.",
                {"step": "STEP", "dxf": "DXF", "svg": "SVG", "3mf": "3MF", "stl": "STL", "csv": "CSV"},
            ),
            Field("back", "Under the dialog", "The page to which the export dialog returns.", "text", high=40),
            choice(
                "offset-view",
                "Charts",
                "The charts that the Offsets page shows.",
                {"map": "Map", "shift": "Against shift", "path": "Along the path", "walsh": "Walsh's charts"},
            ),
            choice(
                "strength-view",
                "Charts",
                "What the Strength page shows.",
                {"tooth": "Stress", "methods": "Methods", "cycle": "Mesh cycle", "splits": "Splits"},
            ),
            choice(
                "contact-view",
                "Charts",
                "What the Contact page shows.",
                {"pattern": "Pattern", "flanks": "Flanks", "harris": "Harris map", "suggest": "Suggest"},
            ),
            choice(
                "rating-view",
                "Charts",
                "What the Rating page shows.",
                {
                    "summary": "Safeties",
                    "factors": "Life and factors",
                    "scuffing": "Scuffing",
                    "spectrum": "Spectrum",
                    "agma": "AGMA",
                    "guide": "Shocks",
                },
            ),
            choice(
                "sizing-view",
                "Charts",
                "What the Sizing page plots against the center distance.",
                {"mass": "Mass", "safety": "Safety", "efficiency": "Efficiency", "contact": "Contact ratio"},
            ),
            choice(
                "tolerance-view",
                "Charts",
                "What the Tolerances page shows.",
                {"backlash": "Backlash", "accuracy": "Accuracy", "limits": "At the limits", "drawing": "Drawing"},
            ),
            choice(
                "machine",
                "Machine",
                "What the Hobbing page shows.",
                {"hob": "Hob's setting", "gears": "Hobber's change gears", "mill": "Form milling"},
            ),
            choice(
                "dynamics-view",
                "Charts",
                "What the Dynamics page shows.",
                {
                    "mesh": "One speed",
                    "speed": "Against speed",
                    "jump": "Up and down",
                    "offset": "Against offset",
                    "balance": "Balance",
                },
            ),
            choice(
                "train-view",
                "Train",
                "What the Trains page shows.",
                {
                    "planetary": "Planetary set",
                    "search": "Find teeth",
                    "compound": "Compound train",
                    "chariot": "Chariot",
                    "efficiency": "Efficiency",
                },
            ),
            choice(
                "sweeps",
                "Sweeps",
                "Whether the Dynamics page runs the sweep that its view needs.",
                {"run": "Run", "cancelled": "Cancelled"},
            ),
        ),
    ),
)
