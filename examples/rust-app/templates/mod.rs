// src/main.rs includes this file, and `include!` refuses `//!` and `#![…]`. The modules that it names may have them.
pub mod request;
