"""OpenCASCADE as the judge of STEP files. It is imported on first use, since that takes a second."""

import tempfile
from pathlib import Path

import numpy as np
import pytest


def _reading(content, reader):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "gear.step").write_bytes(content)
        assert reader.ReadFile(str(path)).name == "IFSelect_RetDone"
    return reader


def children(shape, kind):
    from OCP.TopAbs import TopAbs_ShapeEnum
    from OCP.TopExp import TopExp_Explorer
    from OCP.TopoDS import TopoDS

    explorer, found = TopExp_Explorer(shape, getattr(TopAbs_ShapeEnum, f"TopAbs_{kind.upper()}")), []
    while explorer.More():
        found.append(getattr(TopoDS, kind.capitalize())(explorer.Current()))
        explorer.Next()
    return found


def read_solids(content):
    """Each solid where it stands, in mm. It must be valid and closed, with no gap that the reader had to bridge."""
    pytest.importorskip("OCP", reason="OpenCASCADE has no wheel for this Python", exc_type=ModuleNotFoundError)
    from OCP.BRep import BRep_Tool
    from OCP.BRepCheck import BRepCheck_Analyzer
    from OCP.STEPControl import STEPControl_Reader

    reader = _reading(content, STEPControl_Reader())
    assert reader.TransferRoots() == 1
    solids = children(reader.OneShape(), "solid")
    for solid in solids:
        [shell] = children(solid, "shell")
        assert BRep_Tool.IsClosed_s(shell)
        assert BRepCheck_Analyzer(solid).IsValid()
        assert max(map(BRep_Tool.Tolerance_s, children(solid, "edge"))) < 2e-5
    return solids


def names(content):
    """Of the top product, and of its components."""
    from OCP.STEPCAFControl import STEPCAFControl_Reader
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDataStd import TDataStd_Name
    from OCP.TDF import TDF_ChildIterator
    from OCP.TDocStd import TDocStd_Document
    from OCP.XCAFDoc import XCAFDoc_DocumentTool

    def name(label):
        assert label.FindAttribute(TDataStd_Name.GetID_s(), found := TDataStd_Name())
        return found.Get().ToExtString()

    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    assert _reading(content, STEPCAFControl_Reader()).Transfer(document)
    top = TDF_ChildIterator(XCAFDoc_DocumentTool.ShapesLabel_s(document.Main())).Value()
    below, found = TDF_ChildIterator(top), [name(top)]
    while below.More():
        found.append(name(below.Value()))
        below.Next()
    return found


def volume(shape):
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps

    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties, 1e-7)
    return properties.Mass()


def kinds(solid):
    """The kind of each face's surface, such as Plane."""
    from OCP.BRepAdaptor import BRepAdaptor_Surface

    return [BRepAdaptor_Surface(face).GetType().name.removeprefix("GeomAbs_") for face in children(solid, "face")]


def wall_points(solid, chance, count=400):
    """Points of the faces that do not lie across the axis: anywhere on splines, and along the edges of the others."""
    from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface

    points, faces = [], children(solid, "face")
    for _ in range(count):
        surface = BRepAdaptor_Surface(face := chance.choice(faces))
        if surface.GetType().name == "GeomAbs_BSplineSurface":
            u = chance.uniform(surface.FirstUParameter(), surface.LastUParameter())
            points.append(surface.Value(u, chance.uniform(surface.FirstVParameter(), surface.LastVParameter())))
        elif surface.GetType().name != "GeomAbs_Plane" or abs(surface.Plane().Axis().Direction().Z()) < 0.9999:
            edge = BRepAdaptor_Curve(chance.choice(children(face, "edge")))
            points.append(edge.Value(chance.uniform(edge.FirstParameter(), edge.LastParameter())))
    return np.array([point.Coord() for point in points])


def drilled(solid, center, radius):
    """With a hole right through it, along z."""
    from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
    from OCP.BRepCheck import BRepCheck_Analyzer
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
    from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt

    drill = BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(center.real, center.imag, -500), gp_Dir(0, 0, 1)), radius, 2000)
    cut = BRepAlgoAPI_Cut(solid, drill.Shape())
    assert cut.IsDone()
    assert BRepCheck_Analyzer(cut.Shape()).IsValid()
    return cut.Shape()


def common_volume(first, second):
    from OCP.BRepAlgoAPI import BRepAlgoAPI_Common

    common = BRepAlgoAPI_Common(first, second)
    assert common.IsDone()
    return volume(common.Shape())


def holds(solid, x, y, z):
    from OCP.BRepClass3d import BRepClass3d_SolidClassifier
    from OCP.gp import gp_Pnt

    return BRepClass3d_SolidClassifier(solid, gp_Pnt(x, y, z), 1e-7).State().name == "TopAbs_IN"
