//! Copying a long vector on all threads.

use rayon::prelude::*;

/// The items in a thread's piece of work.
const CHUNK: usize = 1 << 16;

/// Fills `into` with the converted items of `from`. Most of the time goes on
/// touching fresh memory, which threads can share.
pub fn convert_into<T: Copy + Sync, U: Send>(
    from: &[T],
    into: &mut [U],
    convert: impl Fn(T) -> U + Sync,
) {
    let chunks = into.par_chunks_mut(CHUNK).zip(from.par_chunks(CHUNK));
    chunks.for_each(|(into, from)| {
        for (place, &item) in into.iter_mut().zip(from) {
            *place = convert(item);
        }
    });
}
