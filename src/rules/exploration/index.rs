//! A hash table that holds only numbers. What they stand for is kept elsewhere, in whatever form is smallest.

/// It gives each new item the next number, from 0.
#[derive(Clone)]
pub struct Index {
    /// Open addressing. The length is a power of two, and at least a quarter of the places are free.
    places: Vec<Place>,
    count: usize,
}

#[derive(Clone, Copy)]
struct Place {
    hash: u32,
    number: u32,
}

const FREE: Place = Place { hash: 0, number: u32::MAX };

impl Default for Index {
    fn default() -> Index {
        Index { places: vec![FREE; 16], count: 0 }
    }
}

impl Index {
    /// The number of the item with this hash that `is_same` accepts. If there is none, it is the next number.
    pub fn find_or_add(&mut self, hash: u32, is_same: &dyn Fn(usize) -> bool) -> usize {
        if 4 * self.count >= 3 * self.places.len() {
            self.grow();
        }
        let at = self.place_for(hash, is_same);
        if self.places[at].number == FREE.number {
            self.places[at] = Place { hash, number: self.count as u32 };
            self.count += 1;
        }
        self.places[at].number as usize
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.places[..])
    }

    /// Where the item is, or else where it belongs.
    fn place_for(&self, hash: u32, is_same: &dyn Fn(usize) -> bool) -> usize {
        let mask = self.places.len() - 1;
        let mut at = hash as usize & mask;
        loop {
            let place = self.places[at];
            if place.number == FREE.number || (place.hash == hash && is_same(place.number as usize)) {
                return at;
            }
            at = (at + 1) & mask;
        }
    }

    fn grow(&mut self) {
        let larger = vec![FREE; 2 * self.places.len()];
        for place in std::mem::replace(&mut self.places, larger) {
            if place.number != FREE.number {
                let at = self.place_for(place.hash, &|_| false);
                self.places[at] = place;
            }
        }
    }
}
