"""Loads the shared library and declares the parts of biclust.h that the binding uses."""

from __future__ import annotations

import ctypes
import os
import sys
from ctypes import (POINTER, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint32, c_uint64,
                    c_void_p)
from pathlib import Path
from typing import Any, Callable, NoReturn, Union

import numpy as np
from numpy.typing import NDArray

from ._errors import ArgumentError

MINIMIZE = 2**63 - 1
INDEX_LIMIT = 2**32

FilePath = Union[str, "os.PathLike[str]"]
Indices = NDArray[np.intp]


class CInfo(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("name", c_char_p), ("group", c_char_p), ("help", c_char_p),
                ("default_value", c_char_p), ("choices", c_char_p), ("minimum", c_double),
                ("maximum", c_double), ("type", c_int32)]


class CStep(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("rule", c_int32), ("depth", c_uint32), ("budget", c_int64),
                ("cost_count", c_size_t), ("child_cost", POINTER(c_int64)),
                ("child_count", POINTER(c_double))]


class CReduction(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("rule", c_int32), ("removed_vertices", c_uint32),
                ("forced_cost", c_int64)]


_SCORES = [("score", c_double), ("score_bound", c_double), ("objective", c_int32)]


class CSolution(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("cost", c_int64), ("lower_bound", c_int64),
                ("seconds", c_double), ("row_clusters", c_void_p), ("col_clusters", c_void_p),
                *_SCORES]


class CProgress(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("cost", c_int64), ("lower_bound", c_int64),
                ("nodes", c_int64), ("seconds", c_double), *_SCORES]


class CColumn(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("name", c_char_p), ("numbers", POINTER(c_double)),
                ("texts", POINTER(c_char_p)), ("type", c_int32), ("is_index", c_int32)]


class CTable(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("name", c_char_p), ("length", c_size_t), ("width", c_size_t),
                ("columns", POINTER(POINTER(CColumn)))]


HOOK = ctypes.CFUNCTYPE(c_int32, c_void_p, c_void_p)

_STATUS = c_int32
_HANDLE = c_void_p
_OUT = POINTER(c_void_p)
_U8, _U32, _F64 = (np.ctypeslib.ndpointer(kind, flags=("C_CONTIGUOUS", "ALIGNED"))
                   for kind in (np.uint8, np.uint32, np.float64))

# name: (result, argument, ...)
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "bc_version": (c_char_p,),
    "bc_status_name": (c_char_p, _STATUS),
    "bc_context_new": (_STATUS, c_void_p, _OUT),
    "bc_context_free": (None, _HANDLE),
    "bc_context_error": (c_char_p, _HANDLE),
    "bc_context_notice_count": (c_size_t, _HANDLE),
    "bc_context_notice": (c_char_p, _HANDLE, c_size_t),
    "bc_cancel": (None, _HANDLE),
    "bc_option_info": (POINTER(CInfo), c_size_t),
    "bc_statistic_info": (POINTER(CInfo), c_size_t),
    "bc_option_set": (_STATUS, _HANDLE, c_char_p, c_char_p),
    "bc_option_set_real": (_STATUS, _HANDLE, c_char_p, c_double),
    "bc_option_get": (_STATUS, _HANDLE, c_char_p, POINTER(c_char_p)),
    "bc_option_get_real": (_STATUS, _HANDLE, c_char_p, POINTER(c_double)),
    "bc_option_recall": (_STATUS, _HANDLE, c_char_p),
    "bc_option_recall_file": (_STATUS, _HANDLE, c_char_p),
    "bc_graph_from_dense": (_STATUS, _HANDLE, c_uint32, c_uint32, _U8, _OUT),
    "bc_graph_from_values": (_STATUS, _HANDLE, c_uint32, c_uint32, c_size_t, _U32, _U32, c_void_p,
                             _OUT),
    "bc_graph_from_dense_values": (_STATUS, _HANDLE, c_uint32, c_uint32, _F64, _OUT),
    "bc_graph_read_file": (_STATUS, _HANDLE, c_char_p, _OUT),
    "bc_graph_read_memory": (_STATUS, _HANDLE, c_char_p, c_size_t, c_char_p, _OUT),
    "bc_graph_with_names": (_STATUS, _HANDLE, _HANDLE, POINTER(c_char_p), POINTER(c_char_p), _OUT),
    "bc_graph_with_pins": (_STATUS, _HANDLE, _HANDLE, c_size_t, _U32, _U32, _U8, _OUT),
    "bc_graph_with_side_pins": (_STATUS, _HANDLE, _HANDLE, c_int32, c_size_t, _U32, _U32, _U8,
                                _OUT),
    "bc_graph_free": (None, _HANDLE),
    "bc_graph_rows": (c_uint32, _HANDLE),
    "bc_graph_cols": (c_uint32, _HANDLE),
    "bc_graph_edge_count": (c_uint64, _HANDLE),
    "bc_graph_edges": (None, _HANDLE, _U32, _U32),
    "bc_graph_row_name": (c_char_p, _HANDLE, c_uint32),
    "bc_graph_col_name": (c_char_p, _HANDLE, c_uint32),
    "bc_graph_is_weighted": (c_int32, _HANDLE),
    "bc_graph_unit": (c_double, _HANDLE),
    "bc_graph_description": (c_char_p, _HANDLE),
    "bc_graph_roles": (c_char_p, _HANDLE),
    "bc_graph_pin_count": (c_size_t, _HANDLE),
    "bc_graph_pins": (None, _HANDLE, _U32, _U32, _U8),
    "bc_graph_side_pin_count": (c_size_t, _HANDLE, c_int32),
    "bc_graph_side_pins": (None, _HANDLE, c_int32, _U32, _U32, _U8),
    "bc_rule_name": (c_char_p, c_int32),
    "bc_objective_name": (c_char_p, c_int32),
    "bc_on_step": (None, _HANDLE, HOOK, c_void_p),
    "bc_on_reduction": (None, _HANDLE, HOOK, c_void_p),
    "bc_on_solution": (None, _HANDLE, HOOK, c_void_p),
    "bc_on_progress": (None, _HANDLE, HOOK, c_void_p),
    "bc_kernelize": (_STATUS, _HANDLE, _HANDLE, _OUT),
    "bc_kernel_free": (None, _HANDLE),
    "bc_kernel_graph": (_HANDLE, _HANDLE),
    "bc_kernel_forced_cost": (c_int64, _HANDLE),
    "bc_kernel_row_map": (c_void_p, _HANDLE),
    "bc_kernel_col_map": (c_void_p, _HANDLE),
    "bc_kernel_rule_count": (c_int64, _HANDLE, c_int32),
    "bc_kernel_lift": (_STATUS, _HANDLE, _HANDLE, _U32, _U32, _OUT),
    "bc_solve": (_STATUS, _HANDLE, _HANDLE, c_int64, _OUT),
    "bc_solve_from": (_STATUS, _HANDLE, _HANDLE, c_int64, _U32, _U32, _OUT),
    "bc_solve_again": (_STATUS, _HANDLE, _HANDLE, c_int64, _HANDLE, _OUT),
    "bc_outcome_name": (c_char_p, c_int32),
    "bc_stop_name": (c_char_p, c_int32),
    "bc_result_from_clusters": (_STATUS, _HANDLE, _HANDLE, _U32, _U32, _OUT),
    "bc_result_read_file": (_STATUS, _HANDLE, _HANDLE, c_char_p, _OUT),
    "bc_start_read_file": (_STATUS, _HANDLE, _HANDLE, c_char_p, _OUT),
    "bc_proof_matches_result": (_STATUS, _HANDLE, _HANDLE, c_char_p),
    "bc_proof_matches_file": (_STATUS, _HANDLE, _HANDLE, c_char_p),
    "bc_result_free": (None, _HANDLE),
    "bc_result_outcome": (c_int32, _HANDLE),
    "bc_result_stop": (c_int32, _HANDLE),
    "bc_result_cost": (c_int64, _HANDLE),
    "bc_result_lower_bound": (c_int64, _HANDLE),
    "bc_result_objective": (c_int32, _HANDLE),
    "bc_result_score": (c_double, _HANDLE),
    "bc_result_score_bound": (c_double, _HANDLE),
    "bc_result_modularity": (c_double, _HANDLE),
    "bc_result_efficacy": (c_double, _HANDLE),
    "bc_result_settings": (c_char_p, _HANDLE),
    "bc_result_seconds": (c_double, _HANDLE),
    "bc_result_cluster_count": (c_uint32, _HANDLE),
    "bc_result_bicluster_count": (c_uint32, _HANDLE),
    "bc_result_row_clusters": (c_void_p, _HANDLE),
    "bc_result_col_clusters": (c_void_p, _HANDLE),
    "bc_result_row_order": (c_void_p, _HANDLE),
    "bc_result_col_order": (c_void_p, _HANDLE),
    "bc_result_insertion_count": (c_uint64, _HANDLE),
    "bc_result_deletion_count": (c_uint64, _HANDLE),
    "bc_result_edits": (_STATUS, _HANDLE, _HANDLE, _U32, _U32, _U8),
    "bc_result_statistic": (c_int64, _HANDLE, c_char_p),
    "bc_result_write_file": (_STATUS, _HANDLE, _HANDLE, c_char_p, c_char_p),
    "bc_result_write_memory": (_STATUS, _HANDLE, _HANDLE, c_char_p, _OUT),
    "bc_graph_write_file": (_STATUS, _HANDLE, _HANDLE, c_char_p, c_char_p),
    "bc_buffer_data": (c_void_p, _HANDLE),
    "bc_buffer_size": (c_size_t, _HANDLE),
    "bc_buffer_free": (None, _HANDLE),
    "bc_start_read_memory": (_STATUS, _HANDLE, _HANDLE, c_char_p, c_size_t, c_char_p, _OUT),
    "bc_explain": (_STATUS, _HANDLE, _HANDLE, _OUT),
    "bc_test": (_STATUS, _HANDLE, _HANDLE, _OUT),
    "bc_test_join": (_STATUS, _HANDLE, _HANDLE, c_size_t, _F64, _F64, c_int32, _OUT),
    "bc_scan": (_STATUS, _HANDLE, _HANDLE, c_char_p, c_double, c_double, _OUT),
    "bc_predict": (_STATUS, _HANDLE, _HANDLE, _HANDLE, _OUT),
    "bc_partition_read_file": (_STATUS, _HANDLE, c_char_p, _OUT),
    "bc_partition_read_memory": (_STATUS, _HANDLE, c_char_p, c_size_t, c_char_p, _OUT),
    "bc_extend": (_STATUS, _HANDLE, _HANDLE, _HANDLE, _OUT),
    "bc_compare": (_STATUS, _HANDLE, _HANDLE, _HANDLE, _OUT),
    "bc_tables_get": (POINTER(CTable), _HANDLE, c_size_t),
    "bc_tables_free": (None, _HANDLE),
    "bc_tables_write_file": (_STATUS, _HANDLE, _HANDLE, c_char_p, c_char_p),
    "bc_tables_write_memory": (_STATUS, _HANDLE, _HANDLE, c_char_p, _OUT),
    "bc_graph_pack": (_STATUS, _HANDLE, _HANDLE, _OUT),
    "bc_graph_unpack": (_STATUS, _HANDLE, c_char_p, c_size_t, _OUT),
    "bc_result_pack": (_STATUS, _HANDLE, _HANDLE, _OUT),
    "bc_result_unpack": (_STATUS, _HANDLE, _HANDLE, c_char_p, c_size_t, _OUT),
}


def _library_path() -> str:
    if os.environ.get("BICLUST_LIBRARY"):
        return os.environ["BICLUST_LIBRARY"]
    in_wheel, name = {"darwin": ("libbiclust.dylib", "libbiclust.1.dylib"),
                      "win32": ("libbiclust.dll", "libbiclust-1.dll"),
                      }.get(sys.platform, ("libbiclust.so", "libbiclust.so.1"))
    package = Path(__file__).parent
    record = package / "library_folder.txt"
    if record.exists():
        places = [Path(record.read_text(encoding="utf-8").rstrip("\n"), name)]
    else:
        # Some systems keep a wheel's libraries in another folder of the path than its modules.
        folders = [str(package.parent), *filter(None, sys.path)]
        places = [package / in_wheel,
                  *(Path(folder, ".libbiclust.mesonpy.libs", in_wheel) for folder in folders)]
    return next((str(place) for place in places if place.exists()), name)


def _load() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(_library_path())
        for name, (result, *arguments) in SIGNATURES.items():
            function = getattr(library, name)
            function.restype, function.argtypes = result, arguments
    except (OSError, AttributeError) as error:
        raise ImportError(f"cannot load libbiclust ({error}): install it, or set BICLUST_LIBRARY "
                          "to the shared library's path") from error
    return library


lib = _load()


class Handle:
    """Owns one of the library's objects. ctypes takes it wherever that object is expected."""

    def __init__(self, free: Callable[[c_void_p], object], address: int | None = None) -> None:
        self._as_parameter_ = c_void_p(address)
        self._free = free

    def __del__(self) -> None:
        self._free(self._as_parameter_)

    def __deepcopy__(self, memo: object) -> Handle:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Kernel cannot be pickled, but its graph and its results can")

    @property
    def is_null(self) -> bool:
        return not self._as_parameter_

    @property
    def out(self) -> Any:
        """The `out` argument of the call that makes the object."""
        return ctypes.byref(self._as_parameter_)

    def lend(self, address: int) -> Handle:
        """A handle on a part of this object. Its closure keeps the whole alive."""
        return Handle(lambda part: self, address)


def _without_null(data: bytes) -> bytes:
    if b"\0" in data:
        raise ArgumentError(f"{data!r} holds a null character")
    return data


def c_text(text: str) -> bytes:
    return _without_null(text.encode(errors="replace"))


def c_path(path: FilePath) -> bytes:
    return _without_null(os.fsencode(path))


def py_text(data: bytes) -> str:
    return data.decode(errors="replace")


def c_array(values: Any, kind: type[np.generic]) -> NDArray[Any]:
    array: NDArray[Any] = np.require(values, kind, ["C_CONTIGUOUS", "ALIGNED"])
    return array


def copy_indices(address: int | None, count: int) -> Indices:
    """Copies a uint32_t array, so that it can outlive its owner."""
    if not address or count == 0:
        return np.empty(0, np.intp)
    return np.array((c_uint32 * count).from_address(address), np.intp)
