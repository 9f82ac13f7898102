//! What surrounds the program and its views: the header above, and the controls below.

mod drafts_menu;
mod examples_menu;
mod export_menu;
mod file_menu;
mod handout;
mod header;
mod help;
mod menu;
mod notice;
mod options_menu;
mod share;
mod status;
mod transport;

pub use handout::HandoutDialog;
pub use header::header;
pub use notice::NoticeBar;
pub use options_menu::chooser;
pub use share::copy_link;
pub use status::status;
pub use transport::Transport;
