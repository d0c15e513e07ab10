//! A user's `no_std` crate. `.ci/packages` copies it out of the checkout and writes its manifest.

#![no_std]
#![deny(warnings)]
#![allow(unexpected_cfgs)]

ll1::grammar!(include "src/sum.ll1");

#[cfg(conflict)]
ll1::grammar! { S -> "a" "b" | "a" "c"; }

/// If any dependency linked `std`, this would be a second panic handler, which is an error.
#[cfg(bare)]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
