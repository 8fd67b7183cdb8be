//! Tables as text.

use crate::convert::{self, doubles, indices, strings, texts};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::saved::rows::{lines, Piece};
use iwn_engine::{Error, Result};
use std::ffi::c_char;

extern "C" {
    fn R_strtod(text: *const c_char, end: *mut *mut c_char) -> f64;
}

/// What `read.csv()` makes of a number. For about one short number in several
/// thousand, that is not the nearest double.
fn read_as_r_does(number: &[u8]) -> f64 {
    let mut ended = [0_u8; 32];
    ended[..number.len()].copy_from_slice(number);
    // SAFETY: a number has at most 24 bytes, so a 0 ends it. `R_strtod` only does
    // arithmetic, and may run on any thread.
    unsafe { R_strtod(ended.as_ptr().cast(), std::ptr::null_mut()) }
}

/// `values` is text, integers or doubles. With `codes`, it is the text they stand for.
fn piece([values, codes]: &[Robj; 2]) -> Result<Piece<'_>> {
    Ok(match values.rtype() {
        Rtype::Strings if !codes.is_null() => Piece::Coded(texts(values)?, indices(codes)?),
        Rtype::Strings if values.len() == 1 => Piece::Fixed(texts(values)?[0]),
        Rtype::Strings => Piece::Texts(texts(values)?),
        Rtype::Integers => Piece::Integers(bytemuck::cast_slice(indices(values)?)),
        _ => Piece::Numbers(doubles(values)?),
    })
}

// The lines as blocks for `engine_next_block()`, or else as strings; then no piece may
// hold a line break.
#[extendr]
fn engine_paste(pieces: List, rows: f64, as_bytes: bool, threads: i32, poll: Function) -> Robj {
    value_or_failure(|| {
        let parts = |piece: Robj| match piece.as_list() {
            Some(list) => convert::elements(&list),
            None => Ok([piece, ().into()]),
        };
        let parts: Vec<[Robj; 2]> = pieces.values().map(parts).collect::<Result<_>>()?;
        let pieces: Vec<Piece> = parts.iter().map(piece).collect::<Result<_>>()?;
        let blocks = run_interruptibly(threads, &poll, |control| {
            lines(&pieces, rows as usize, &read_as_r_does, control)
        })?;
        if as_bytes {
            return Ok(ExternalPtr::new(blocks.into_iter()).into());
        }
        let text = blocks.iter().map(|block| std::str::from_utf8(block));
        let text = text.collect::<std::result::Result<Vec<_>, _>>();
        let text = text.map_err(|_| Error::Malformed("a text is not UTF-8"))?;
        let lines = text.iter().flat_map(|block| block.split_terminator('\n'));
        Ok(strings(&lines.collect::<Vec<_>>()))
    })
}

// The next block as a raw vector, or `NULL`. Handing them over one at a time keeps R's
// memory from growing by the size of the file.
#[extendr]
fn engine_next_block(mut blocks: ExternalPtr<std::vec::IntoIter<Vec<u8>>>) -> Robj {
    value_or_failure(|| {
        Ok(blocks
            .next()
            .map_or(().into(), |block| convert::bytes(&block)))
    })
}

extendr_module! {
    mod text;
    fn engine_paste;
    fn engine_next_block;
}
