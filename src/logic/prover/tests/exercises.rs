//! The conditions of textbook exercises, and the facts about numbers that they lean on.

use super::assert_proved;

#[test]
fn factorials() {
    assert_proved(&[
        "x = n ⇒ (x > 0 ⇒ 1 * x! = n! ∧ n ≥ x)",
        "(x > 0 ⇒ y*x! = n! ∧ n ≥ x) ∧ ¬(x = 1) ⇒ (x - 1 > 0 ⇒ y*x*(x-1)! = n! ∧ n ≥ x - 1)",
        "(x > 0 ⇒ y*x! = n! ∧ n ≥ x) ∧ x = 1 ⇒ y = n! ∧ n > 0",
        "x > 0 ∧ y*x! = n! ∧ x ≠ 1 ⇒ x ≥ 0 ∧ x - 1 > 0 ∧ y*x*(x-1)! = n! ∧ x - 1 < x",
        "x ≥ 0 ∧ y*x! = n! ∧ ¬(x > 0) ⇒ y = n!",
        "y*x! = n! ∧ ¬(x > 1) ⇒ y = n!",
        "f = i! ∧ 0 ≤ i ∧ i < n ⇒ f*(i+1) = (i+1)! ∧ i + 1 ≤ n",
        "f = (i-1)! ∧ 1 ≤ i ∧ i ≤ n ⇒ f*i = (i+1-1)!",
        "f = (i-1)! ∧ i ≤ n + 1 ∧ ¬(i ≤ n) ⇒ f = n!",
        "f = (n-i)! ∧ 0 < i ∧ i ≤ n ⇒ f*(n-i+1) = (n-(i-1))!",
        "x > 0 ∧ y = n!/x! ∧ n! % x! = 0 ∧ x = 1 ⇒ y = n!",
        "s = (i+1)! - 1 ∧ i ≥ 0 ⇒ s + (i+1)*(i+1)! = (i+2)! - 1",
        "n! ≥ 1 ∧ n! ≥ n",
        "n > 0 ⇒ n! % n = 0",
        "n ≥ 2 ⇒ (n+1)! / n! = n + 1",
        "a ≤ b ⇒ a! ≤ b!",
        "x > 20 ⇒ x! > 1000000",
        "0 ≤ x ∧ x ≤ 5 ⇒ x! ≤ 120",
        "n ≥ 4 ∧ n! > 2^n ⇒ (n+1)! > 2^(n+1)",
    ]);
}

#[test]
fn sums() {
    assert_proved(&[
        "2*s = i*(i+1) ∧ i ≤ n ∧ i < n ⇒ 2*(s+i+1) = (i+1)*(i+1+1) ∧ i + 1 ≤ n ∧ n - i ≥ 0",
        "2*s = i*(i+1) ∧ i ≤ n ∧ ¬(i < n) ⇒ 2*s = n*(n+1)",
        "2*s = i*(i+1) ∧ i = n ⇒ s = n*(n+1)/2",
        "s = i*(i+1)/2 ⇒ s + i + 1 = (i+1)*(i+2)/2",
        "s = i*(i-1)/2 ∧ i ≤ n + 1 ∧ i > n ⇒ s = n*(n+1)/2",
        "s + x*(x+1)/2 = n*(n+1)/2 ∧ x > 0 ⇒ s + x + (x-1)*x/2 = n*(n+1)/2",
        "s = (n*(n+1) - x*(x+1))/2 ∧ x > 0 ∧ x ≤ n ⇒ s + x = (n*(n+1) - (x-1)*x)/2",
        "6*s = i*(i+1)*(2*i+1) ⇒ 6*(s + (i+1)^2) = (i+1)*(i+2)*(2*i+3)",
        "s = i*(i+1)*(2*i+1)/6 ∧ i ≥ 0 ⇒ s + (i+1)^2 = (i+1)*(i+2)*(2*i+3)/6",
        "s = i*(i+1)*(2*i+1)/6 ⇒ s + (i+1)^2 = (i+1)*(i+2)*(2*i+3)/6",
        "4*s = i^2*(i+1)^2 ⇒ 4*(s + (i+1)^3) = (i+1)^2*(i+2)^2",
        "s = (i*(i+1)/2)^2 ∧ i ≥ 0 ⇒ s + (i+1)^3 = ((i+1)*(i+2)/2)^2",
        "s = i^2*(i+1)^2/4 ∧ i ≥ 0 ⇒ s + (i+1)^3 = (i+1)^2*(i+2)^2/4",
        "s = i*i ⇒ s + 2*i + 1 = (i+1)*(i+1)",
        "s = 2^i - 1 ∧ p = 2^i ∧ i ≥ 0 ⇒ s + p = 2^(i+1) - 1 ∧ 2*p = 2^(i+1)",
        "s*(b-1) = b^i - 1 ∧ i ≥ 0 ⇒ (s*b + 1)*(b-1) = b^(i+1) - 1",
        "s = (3^i - 1)/2 ∧ i ≥ 0 ⇒ s + 3^i = (3^(i+1) - 1)/2",
        "s = (b^i - 1)/(b-1) ∧ b > 1 ∧ i ≥ 0 ⇒ s + b^i = (b^(i+1) - 1)/(b-1)",
        "s = (i-1)*2^(i+1) + 2 ∧ i ≥ 0 ⇒ s + (i+1)*2^(i+1) = i*2^(i+2) + 2",
        "x = n^3 ∧ y = 3*n*n + 3*n + 1 ∧ z = 6*n + 6 ⇒ x + y = (n+1)^3 ∧ y + z = 3*(n+1)^2 + 3*(n+1) + 1",
    ]);
}

#[test]
fn multiplication() {
    assert_proved(&[
        "p = i*b ∧ i ≤ a ∧ ¬(i < a) ⇒ p = a*b",
        "z + x*y = a*b ∧ x > 0 ⇒ z + y + (x-1)*y = a*b",
        "z + x*y = a*b ∧ x ≥ 0 ∧ ¬(x > 0) ⇒ z = a*b",
        "z + x*y = a*b ∧ x > 0 ∧ x % 2 = 1 ⇒ z + y + x/2*(2*y) = a*b ∧ x/2 ≥ 0 ∧ x/2 < x",
        "z + x*y = a*b ∧ x > 0 ∧ ¬(x % 2 = 1) ⇒ z + x/2*(y+y) = a*b",
        "z + x*y = a*b ⇒ z + x%2*y + x/2*(2*y) = a*b",
        "z + x*y = a*b ∧ x > 0 ∧ x % 2 ≠ 0 ⇒ z + y + (x-1)/2*(2*y) = a*b",
        "p*s - r*q = 1 ∧ a = y*r + x*p ∧ b = x*q + y*s ⇒ (p-q)*s - (r-s)*q = 1 ∧ a - b = y*(r-s) + x*(p-q)",
        "x*u + y*v = 2*a*b ∧ x = y ⇒ x*(u+v) = 2*a*b",
    ]);
}

#[test]
fn powers() {
    assert_proved(&[
        "p = b^i ∧ 0 ≤ i ∧ i ≤ n ∧ i < n ⇒ p*b = b^(i+1) ∧ 0 ≤ i + 1 ∧ i + 1 ≤ n",
        "p = b^i ∧ 0 ≤ i ∧ i ≤ n ∧ ¬(i < n) ⇒ p = b^n",
        "p = b^(n-i) ∧ 0 < i ∧ i ≤ n ⇒ p*b = b^(n-(i-1))",
        "z*x^y = a^b ∧ y > 0 ⇒ z*x*x^(y-1) = a^b",
        "z*x^y = a^b ∧ y > 0 ∧ y % 2 = 0 ⇒ z*(x*x)^(y/2) = a^b",
        "z*x^y = a^b ∧ y > 0 ∧ y % 2 = 1 ⇒ z*x*(x*x)^(y/2) = a^b",
        "z*x^y = a^b ∧ y > 0 ∧ y % 2 ≠ 0 ⇒ z*x*(x*x)^((y-1)/2) = a^b",
        "z*x^y = a^b ∧ y > 0 ∧ y/2*2 = y ∧ u = x*x ∧ v = y/2 ⇒ z*u^v = a^b",
        "z*x^y = a^b ∧ y ≥ 0 ∧ y ≤ 0 ⇒ z = a^b",
        "y > 0 ∧ (y % 2 = 1 ∧ w = z*x ∨ y % 2 ≠ 1 ∧ w = z) ⇒ w*(x*x)^(y/2) = z*x^y",
        "m ≥ 0 ∧ n ≥ 0 ⇒ b^(m+n) = b^m * b^n",
        "4^n = 2^n * 2^n",
        "2^n > n",
        "0 ≤ x ∧ x ≤ 10 ⇒ 2^x ≤ 1024",
        "x ≥ 10 ⇒ 2^x ≥ 1024",
        "x = a^(2^i) ∧ i ≥ 0 ⇒ x*x = a^(2^(i+1))",
        "n ≥ 0 ∧ 2^n > n ⇒ 2^(n+1) > n + 1",
        "n ≥ 4 ∧ 2^n ≥ n*n ⇒ 2^(n+1) ≥ (n+1)^2",
        "n ≥ 1 ⇒ 2^n % 2 = 0",
        "n ≥ 0 ∧ (4^n - 1) % 3 = 0 ⇒ (4^(n+1) - 1) % 3 = 0",
        "n ≥ 0 ∧ x ≥ -1 ∧ (1+x)^n ≥ 1 + n*x ⇒ (1+x)^(n+1) ≥ 1 + (n+1)*x",
        "n ≥ 0 ⇒ (-1)^n = 1 - 2*(n % 2)",
        "n > 0 ⇒ 0^n = 0",
        "0 ≤ m ∧ m < n ⇒ 2^m < 2^n",
    ]);
}

#[test]
fn logarithms() {
    assert_proved(&[
        "p = 2^k ∧ k ≥ 0 ∧ p ≤ n ∧ 2*p ≤ n ⇒ 2*p = 2^(k+1) ∧ n - 2*p < n - p",
        "p = 2^k ∧ k ≥ 0 ∧ p ≤ n ∧ ¬(2*p ≤ n) ⇒ 2^k ≤ n ∧ n < 2^(k+1)",
        "k ≥ 0 ∧ x*2^k ≤ n ∧ n < (x+1)*2^k ∧ x > 1 ⇒ x/2*2^(k+1) ≤ n ∧ n < (x/2+1)*2^(k+1)",
        "k ≥ 0 ∧ n > 0 ∧ x = n/2^k ∧ x > 1 ⇒ x/2 = n/2^(k+1)",
        "k ≥ 0 ∧ n > 0 ∧ x = n/2^k ∧ x = 1 ⇒ 2^k ≤ n ∧ n < 2^(k+1)",
        "b > 1 ∧ k ≥ 0 ∧ p = b^k ∧ p*b ≤ n ⇒ n - p*b < n - p",
    ]);
}

#[test]
fn quotients_and_remainders() {
    assert_proved(&[
        "x = q*y + r ∧ r ≥ 0 ∧ y > 0 ∧ y ≤ r ⇒ x = (q+1)*y + (r-y) ∧ r - y ≥ 0 ∧ r - y < r",
        "x = q*y + r ∧ 0 ≤ r ∧ r < y ∧ x ≥ 0 ⇒ q = x/y ∧ r = x%y",
        "x = q*y + r ∧ 0 ≤ r ∧ r < y ∧ q ≥ 0 ⇒ q = x/y ∧ r = x%y",
        "y > 0 ∧ r ≥ y ∧ r % y = x % y ⇒ (r-y) % y = x % y",
        "y > 0 ∧ r ≥ y ∧ q + r/y = x/y ⇒ q + 1 + (r-y)/y = x/y",
        "0 ≤ r ∧ r < y ⇒ r % y = r ∧ r / y = 0",
        "y ≠ 0 ⇒ x = x/y*y + x%y ∧ x*y/y = x ∧ x*y % y = 0 ∧ y/y = 1",
        "x ≥ 0 ∧ y > 1 ⇒ 0 ≤ x/y ∧ 2*(x/y) ≤ x",
        "a > 0 ∧ b > 0 ⇒ 0 ≤ a % b ∧ a % b < b",
        "0 ≤ a ∧ a ≤ b ∧ c > 0 ⇒ a/c ≤ b/c",
        "d > 0 ∧ a % d = 0 ∧ b % d = 0 ⇒ (a-b) % d = 0",
        "a = q*d + r ∧ d = 2*e ∧ 0 ≤ r ∧ r < d ∧ r ≥ d/2 ⇒ a = (2*q+1)*(d/2) + (r - d/2) ∧ r - d/2 < d/2",
        "x = y ⇒ x/z = y/z",
        "b > 1 ∧ x > 0 ⇒ x/b < x",
    ]);
}

#[test]
fn roots() {
    assert_proved(&[
        "r*r ≤ n ∧ (r+1)*(r+1) ≤ n ∧ r ≥ 0 ⇒ n - r*r ≥ 0 ∧ n - (r+1)*(r+1) < n - r*r",
        "(r+1)*(r+1) ≤ n ⇒ n - r ≥ 0",
        "s = (r+1)^2 ∧ t = 2*r + 1 ∧ s ≤ n ⇒ s + t + 2 = (r+2)^2 ∧ (r+1)^2 ≤ n",
        "l*l ≤ n ∧ n < h*h ∧ l < h ∧ ¬(l + 1 < h) ⇒ n < (l+1)*(l+1)",
        "0 ≤ l ∧ l + 1 < h ⇒ l < (l+h)/2 ∧ (l+h)/2 < h",
        "l*l ≤ n ∧ n < h*h ∧ 0 ≤ l ∧ 0 ≤ h ∧ h - l ≤ 1 ⇒ n < (l+1)*(l+1)",
        "n ≥ 0 ⇒ n < (n+1)*(n+1) ∧ n < (n+1)^3",
        "r ≥ 0 ∧ (r+1)^3 ≤ n ⇒ n - r ≥ 0 ∧ n - (r+1)^3 < n - r^3",
        "r^3 < (r+1)^3",
        "0 ≤ a ∧ 0 ≤ b ∧ a*a ≤ n ∧ n < (a+1)^2 ∧ b*b ≤ n ∧ n < (b+1)^2 ⇒ a = b",
        "n ≥ 0 ∧ r ≥ 0 ∧ r*r > n ⇒ r - 1 ≥ 0",
        "x > 0 ∧ n ≥ 0 ∧ x*x > n ⇒ (x + n/x)/2 < x",
        "x > 0 ∧ n ≥ 0 ⇒ ((x + n/x)/2 + 1)^2 > n",
    ]);
}

#[test]
fn parity_and_divisibility() {
    assert_proved(&[
        "x*(x+1) % 2 = 0",
        "(x^3 - x) % 3 = 0",
        "x*(x+1)*(x+2) % 6 = 0",
        "x*x % 4 = 0 ∨ x*x % 4 = 1",
        "x % 2 = 0 ⇒ x*y % 2 = 0",
        "x % 2 = 1 ∧ y % 2 = 1 ⇒ x*y % 2 = 1",
        "x*x % 2 = 0 ⇒ x % 2 = 0",
        "x % 2 = 1 ⇒ x*x % 8 = 1",
    ]);
}

#[test]
fn signs_and_monotonicity() {
    assert_proved(&[
        "x*x ≥ 0 ∧ x*x ≥ x ∧ x^4 ≥ 0",
        "0 ≤ a ∧ a ≤ b ⇒ a*a ≤ b*b",
        "a ≤ b ⇒ a^3 ≤ b^3",
        "0 ≤ a ∧ a ≤ b ∧ 0 ≤ c ∧ c ≤ d ⇒ a*c ≤ b*d",
        "a*a + b*b ≥ 2*a*b",
        "a*a + b*b + c*c ≥ a*b + b*c + c*a",
        "x*x - 6*x + 9 ≥ 0",
        "x*y = 0 ⇒ x = 0 ∨ y = 0",
        "x*y = 1 ⇒ x = y",
        "c ≠ 0 ∧ a*c = b*c ⇒ a = b",
        "x*x = y*y ⇒ x = y ∨ x = -y",
        "x*x = 49 ∧ x ≥ 0 ⇒ x = 7",
        "x*x ≠ 2 ∧ x*x ≠ 152399026",
        "(x < 0 ∧ y = -x ∨ x ≥ 0 ∧ y = x) ⇒ y ≥ 0 ∧ y*y = x*x",
    ]);
}
