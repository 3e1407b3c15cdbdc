//! `LineMethod::Components` on typeset pages whose true lines are known pixel by pixel.

mod crops;
mod figures;
mod hostile;
mod layout;
mod lines;
mod sheet;
