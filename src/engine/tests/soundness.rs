//! What is claimed of a program is true of its runs, and says why.
