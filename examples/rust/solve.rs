//! Solves a small graph through plain `extern "C"`, with no crate.
//!
//!     rustc --edition 2021 solve.rs $(pkg-config --libs-only-L biclust)

use std::ffi::{c_void, CStr, CString};
use std::os::raw::c_char;
use std::{ptr, slice};

#[repr(C)]
struct RawContext([u8; 0]);
#[repr(C)]
struct RawGraph([u8; 0]);
#[repr(C)]
struct RawResult([u8; 0]);

const BC_OK: i32 = 0;
const BC_MINIMIZE: i64 = i64::MAX;
const BC_OUTCOME_OPTIMAL: i32 = 1;

#[link(name = "biclust")]
extern "C" {
    fn bc_context_new(allocator: *const c_void, out: *mut *mut RawContext) -> i32;
    fn bc_context_free(context: *mut RawContext);
    fn bc_context_error(context: *const RawContext) -> *const c_char;
    fn bc_option_set(context: *mut RawContext, name: *const c_char, value: *const c_char) -> i32;
    fn bc_graph_from_edges(
        context: *mut RawContext,
        rows: u32,
        cols: u32,
        count: usize,
        row: *const u32,
        col: *const u32,
        out: *mut *mut RawGraph,
    ) -> i32;
    fn bc_graph_free(graph: *mut RawGraph);
    fn bc_graph_rows(graph: *const RawGraph) -> u32;
    fn bc_graph_cols(graph: *const RawGraph) -> u32;
    fn bc_solve(
        context: *mut RawContext,
        graph: *const RawGraph,
        k: i64,
        out: *mut *mut RawResult,
    ) -> i32;
    fn bc_result_free(result: *mut RawResult);
    fn bc_result_outcome(result: *const RawResult) -> i32;
    fn bc_result_cost(result: *const RawResult) -> i64;
    fn bc_result_row_clusters(result: *const RawResult) -> *const u32;
    fn bc_result_col_clusters(result: *const RawResult) -> *const u32;
}

// Handles can be freed in any order, so these need no lifetimes.
struct Context(*mut RawContext);
struct Graph(*mut RawGraph);

impl Drop for Context {
    fn drop(&mut self) {
        unsafe { bc_context_free(self.0) }
    }
}

impl Drop for Graph {
    fn drop(&mut self) {
        unsafe { bc_graph_free(self.0) }
    }
}

struct Answer {
    cost: i64,
    proved: bool,
    row_clusters: Vec<u32>,
    col_clusters: Vec<u32>,
}

impl Context {
    fn new() -> Result<Context, String> {
        let mut raw = ptr::null_mut();
        match unsafe { bc_context_new(ptr::null(), &mut raw) } {
            BC_OK => Ok(Context(raw)),
            _ => Err("out of memory".to_string()),
        }
    }

    fn check(&self, status: i32) -> Result<(), String> {
        if status == BC_OK {
            return Ok(());
        }
        let message = unsafe { CStr::from_ptr(bc_context_error(self.0)) };
        Err(message.to_string_lossy().into_owned())
    }

    fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        let name = CString::new(name).map_err(|error| error.to_string())?;
        let value = CString::new(value).map_err(|error| error.to_string())?;
        self.check(unsafe { bc_option_set(self.0, name.as_ptr(), value.as_ptr()) })
    }

    fn graph(&mut self, rows: u32, cols: u32, edges: &[(u32, u32)]) -> Result<Graph, String> {
        let (row, col): (Vec<u32>, Vec<u32>) = edges.iter().copied().unzip();
        let (row, col) = (row.as_ptr(), col.as_ptr());
        let mut raw = ptr::null_mut();
        self.check(unsafe {
            bc_graph_from_edges(self.0, rows, cols, edges.len(), row, col, &mut raw)
        })?;
        Ok(Graph(raw))
    }

    fn solve(&mut self, graph: &Graph) -> Result<Answer, String> {
        let mut raw = ptr::null_mut();
        self.check(unsafe { bc_solve(self.0, graph.0, BC_MINIMIZE, &mut raw) })?;
        unsafe {
            let rows = bc_graph_rows(graph.0) as usize;
            let cols = bc_graph_cols(graph.0) as usize;
            let answer = Answer {
                cost: bc_result_cost(raw),
                proved: bc_result_outcome(raw) == BC_OUTCOME_OPTIMAL,
                row_clusters: slice::from_raw_parts(bc_result_row_clusters(raw), rows).to_vec(),
                col_clusters: slice::from_raw_parts(bc_result_col_clusters(raw), cols).to_vec(),
            };
            bc_result_free(raw);
            Ok(answer)
        }
    }
}

fn main() -> Result<(), String> {
    let mut context = Context::new()?;
    context.set("time_limit", "10")?;
    let edges = [(0, 0), (0, 1), (1, 0), (1, 1), (1, 2), (2, 2), (2, 3)];
    let graph = context.graph(3, 4, &edges)?;
    let answer = context.solve(&graph)?;
    println!("cost {}, proved: {}", answer.cost, answer.proved);
    println!("rows: {:?}", answer.row_clusters);
    println!("columns: {:?}", answer.col_clusters);
    Ok(())
}
