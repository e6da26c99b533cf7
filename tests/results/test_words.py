"""A hostile title or note stays text, and changes no geometry."""

import io
import re
import xml.etree.ElementTree as ET

import ezdxf
import pytest
from ezdxf import recover

from gearcore import Design
from gearcore.export.study.files import export_file

PLAIN = Design.from_link("teeth=12&module=2&bore=6&tolerance=0.01")
SVG = "{http://www.w3.org/2000/svg}"
READABLE = [
    '</title><path d="M0 0"/><script>&amp;',
    "]]><!--",
    r"%%c 50% \P^J \U+000A",
    "=cmd|' /C x'!A0",
    "Größe 歯車",
]
HOSTILE = [
    *READABLE,
    "x\n0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n40\n5\n0\nEOF",
    "a\r0\rEOF\x00\x1a\x1b\x85\u2028\uffff",
    "\ud800 \udfff 😀",
    "../../etc\\x",
    "\n",
    "𝐀" * 100,
]


def worded(text):
    return PLAIN.change({"title": text, "notes": text})


def geometry(drawing):
    return [
        (one.dxftype(), one.dxf.radius if one.dxftype() == "CIRCLE" else list(one.vertices()))
        for one in drawing.modelspace()
    ]


@pytest.mark.parametrize("text", HOSTILE, ids=ascii)
def test_svg_has_the_words_and_the_same_shapes(text):
    root, plain = (ET.fromstring(export_file(design, "svg")[1]) for design in (worded(text), PLAIN))
    assert [one.tag for one in root] == [f"{SVG}title", f"{SVG}desc", f"{SVG}g"]
    assert ET.tostring(root[2]) == ET.tostring(plain[0])
    assert len(root[0]) == len(root[1]) == 0
    if text in READABLE:
        assert root[0].text == root[1].text == text


@pytest.mark.parametrize("text", HOSTILE, ids=ascii)
def test_dxf_has_the_words_as_comments_and_the_same_shapes(text):
    content = export_file(worded(text), "dxf")[1]
    drawing, auditor = recover.read(io.BytesIO(content))
    assert not auditor.has_errors
    assert geometry(drawing) == geometry(ezdxf.read(io.StringIO(export_file(PLAIN, "dxf")[1].decode())))
    lines = content.decode("ascii").splitlines()
    groups = [(int(code), value) for code, value in zip(lines[::2], lines[1::2], strict=True)]
    comments = [value for code, value in groups if code == 999]
    assert groups[len(comments)] == (0, "SECTION")
    assert all(len(one) < 256 and one.isprintable() and not re.search(r"%%|\\P|\^", one) for one in comments)
    if text in READABLE:
        assert re.sub(r"\\U\+(\w{4})", lambda found: chr(int(found[1], 16)), comments[0]) == f"Title: {text}"


@pytest.mark.parametrize("text", HOSTILE, ids=ascii)
def test_the_title_names_a_csv_and_stays_out_of_it(text):
    name, content = export_file(worded(text), "csv")
    assert content == export_file(PLAIN, "csv")[1]
    assert re.fullmatch(r"\w[\w-]*-gear-z12\.csv", name)
    assert len(name.encode()) <= 255
