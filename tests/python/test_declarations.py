"""ctypes cannot check a declaration, so these tests compare each with the header."""

import ctypes
import re

import pytest

import biclust
from biclust import _native
from support import ROOT

HEADER = re.sub(r"/\*.*?\*/", "", (ROOT / "include" / "biclust.h").read_text(), flags=re.S)
SCALARS = {"void": None, "size_t": ctypes.c_size_t, "double": ctypes.c_double,
           "int32_t": ctypes.c_int32, "uint32_t": ctypes.c_uint32, "int64_t": ctypes.c_int64,
           "uint64_t": ctypes.c_uint64}
SCALARS.update((name, ctypes.c_int32) for name in re.findall(r"typedef int32_t (\w+);", HEADER))


def in_header(declaration):
    if "*" in declaration or "_hook" in declaration:
        return "pointer"
    return SCALARS[declaration.split()[0]]


def in_binding(kind):
    return kind if kind in SCALARS.values() else "pointer"


def test_functions():
    for name, signature in _native.SIGNATURES.items():
        result, parameters = re.search(rf"BC_API ([^;(]*)\b{name}\(([^)]*)\)", HEADER).groups()
        declared = [result] + ([] if parameters == "void" else parameters.split(","))
        assert list(map(in_binding, signature)) == list(map(in_header, declared)), name


@pytest.mark.parametrize("name", ["info", "step", "reduction", "solution", "progress", "column",
                                  "table"])
def test_structs(name):
    fields = re.search(rf"struct bc_{name} {{(.*?);\s*}}", HEADER, re.S)[1].split(";")
    declared = [(re.search(r"\w+$", field)[0], in_header(field)) for field in fields]
    bound = getattr(_native, "C" + name.title())._fields_
    assert [(field, in_binding(kind)) for field, kind in bound] == declared


def test_version():
    assert f'BC_VERSION_STRING "{biclust.__version__}"' in HEADER
