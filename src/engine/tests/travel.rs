//! Breakpoints, stepping over loops, and the histories of variables.
