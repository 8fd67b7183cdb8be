//! Asking R for memory without losing Rust's.
//!
//! When R cannot allocate, it raises an error by jumping over the Rust frames, and
//! nothing that they own is ever freed. So every vector whose size depends on the
//! data is made here, where that error is caught. The caller then gets an empty
//! vector, and [`checked`] turns the whole call into an error once it has returned.

use extendr_api::prelude::*;
use extendr_ffi::{Rf_allocVector, Rf_protect, Rf_unprotect, DATAPTR_RO, SEXP, SEXPTYPE};
use iwn_engine::{Error, Result};
use std::cell::Cell;
use std::ffi::c_void;
use std::ptr::null_mut;

/// The bytes that must still be free after a vector is made. They cover the lists
/// and single values that hold a result, and extendr's table of protected objects.
const SPARE: usize = 1 << 20;

/// Smaller vectors fit into what is spare, and catching errors takes microseconds.
const SMALL: usize = 1 << 12;

thread_local! {
    /// The bytes that R has refused during this call.
    static REFUSED: Cell<Option<usize>> = const { Cell::new(None) };
}

#[allow(improper_ctypes)] // An R object is only ever a pointer here.
extern "C" {
    fn R_tryCatchError(
        body: unsafe extern "C" fn(*mut c_void) -> SEXP,
        data: *mut c_void,
        handler: Option<unsafe extern "C" fn(SEXP, *mut c_void) -> SEXP>,
        handler_data: *mut c_void,
    ) -> SEXP;
}

/// The result of `job`, unless R refused memory while it ran.
pub fn checked<T>(job: impl FnOnce() -> Result<T>) -> Result<T> {
    let result = job();
    REFUSED.take().map_or(result, |n| Err(Error::NoMemory(n)))
}

/// Fails if R has refused memory, so that no work is done on an empty vector.
pub fn ensure_granted() -> Result<()> {
    REFUSED.get().map_or(Ok(()), |n| Err(Error::NoMemory(n)))
}

/// Runs `allocate`, which asks R for about `bytes`; none if R refuses.
///
/// # Safety
/// `allocate` must own nothing that needs dropping, must not panic, and must return
/// a valid R object other than `NULL`.
unsafe fn guarded(bytes: usize, mut allocate: &dyn Fn() -> SEXP) -> Option<Robj> {
    unsafe extern "C" fn body(data: *mut c_void) -> SEXP {
        let made = Rf_protect((*data.cast::<&dyn Fn() -> SEXP>())());
        Rf_allocVector(SEXPTYPE::RAWSXP, SPARE as _);
        Rf_unprotect(1);
        made
    }
    ensure_granted().ok()?;
    let made = Robj::from_sexp(match bytes {
        0..SMALL => allocate(),
        // Without a handler, an error gives `NULL`.
        _ => R_tryCatchError(
            body,
            std::ptr::from_mut(&mut allocate).cast(),
            None,
            null_mut(),
        ),
    });
    if made.is_null() {
        REFUSED.set(Some(bytes));
    }
    (!made.is_null()).then_some(made)
}

/// A vector whose values are still to be written.
pub fn unfilled(kind: Rtype, length: usize) -> Robj {
    let width = match kind {
        Rtype::Raw => 1,
        Rtype::Integers | Rtype::Logicals => 4,
        _ => 8,
    };
    let kind = extendr_api::rtype_to_sxp(kind);
    // SAFETY: the closure only calls R.
    let made = unsafe { guarded(width * length, &|| Rf_allocVector(kind, length as _)) };
    made.unwrap_or_else(|| Robj::alloc_vector(kind, 0))
}

/// A character vector, with `NA` for none.
pub fn optional_strings(texts: &[Option<&str>]) -> Robj {
    use extendr_ffi::{cetype_t::CE_UTF8, R_NaString, Rf_mkCharLenCE, SET_STRING_ELT};
    // A string takes 56 bytes beside its text: its place in the vector, and R's header.
    let bytes = texts.iter().map(|text| 56 + text.map_or(0, str::len)).sum();
    // SAFETY: the closure only reads `texts` and calls R, within the vector's length.
    let made = unsafe {
        guarded(bytes, &|| {
            let vector = Rf_protect(Rf_allocVector(SEXPTYPE::STRSXP, texts.len() as _));
            for (at, text) in (0..).zip(texts) {
                let string =
                    |text: &str| Rf_mkCharLenCE(text.as_ptr().cast(), text.len() as _, CE_UTF8);
                SET_STRING_ELT(vector, at, text.map_or(R_NaString, string));
            }
            Rf_unprotect(1);
            vector
        })
    };
    made.unwrap_or_else(|| Strings::new(0).into())
}

/// Makes R store the values of a vector that it keeps in a compact form, such as
/// `1:n`. Reading them would otherwise allocate without a guard.
pub fn expand(vector: &Robj) -> Result<()> {
    if vector.is_altrep() && vector.is_vector_atomic() {
        // SAFETY: the closure only calls R, on a vector that `vector` protects.
        unsafe {
            guarded(8 * vector.len(), &|| {
                DATAPTR_RO(vector.get());
                vector.get()
            });
        }
    }
    ensure_granted()
}
