//! Finds where a quantity changes sign, by long strides and then by halving. It only guides guesses.

use std::cmp::Ordering;

/// Starting points beyond this could overflow.
const MAX_START: u64 = 1 << 60;

/// An `x` past `start`, in the direction 1 or -1, whose sign differs from that of `start` while
/// the sign of the number before it does not.
pub fn crossing(start: i64, direction: i64, sign_at: &mut dyn FnMut(i64) -> Option<Ordering>) -> Option<i64> {
    let at_start = (start.unsigned_abs() <= MAX_START).then(|| sign_at(start))?;
    let mut has_changed = |distance: i64| sign_at(start + direction * distance) != at_start;
    let mut far = (0..=15).map(|it| 1 << (4 * it)).find(|&distance| has_changed(distance))?;
    let mut near = far / 16;
    while far - near > 1 {
        let middle = near.midpoint(far);
        *(if has_changed(middle) { &mut far } else { &mut near }) = middle;
    }
    Some(start + direction * far)
}
