//! Rounding that the compiler can vectorise, which a cast is not.

/// Adding this to a small float leaves it, rounded, in the low bits.
pub(crate) const ROUNDER: f32 = 12_582_912.0;

/// Rounds and clamps to a byte.
#[inline(always)]
pub(crate) fn to_byte(value: f32) -> u8 {
    (value.clamp(0.0, 255.0) + ROUNDER).to_bits() as u8
}
