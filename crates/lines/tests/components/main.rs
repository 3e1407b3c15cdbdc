//! `LineMethod::Components` on typeset pages whose true lines are known pixel by pixel.

mod crops;
mod hostile;
mod layout;
mod lines;
mod sheet;
