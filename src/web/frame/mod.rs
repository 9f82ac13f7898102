//! What surrounds the program and its views: the header above, and the controls below.

mod drafts_menu;
mod examples_menu;
mod header;
mod help;
mod notice;
mod options_menu;
mod status;
mod transport;

pub use header::Header;
pub use notice::NoticeBar;
pub use status::Status;
pub use transport::Transport;
