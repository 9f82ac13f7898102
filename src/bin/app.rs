//! The page.

fn main() {
    meanwhile::start_page();
}
