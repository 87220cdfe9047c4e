#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <vector>

namespace oig {

using Nodes = std::vector<int>;
using Numbers = std::vector<double>;
using Word = std::uint64_t;

template <class Container>
int count(const Container& container) {
    return static_cast<int>(container.size());
}

inline int words_for(int bits) { return (bits + 63) / 64; }
inline bool has_bit(const Word* words, int bit) { return (words[bit >> 6] >> (bit & 63)) & 1U; }
inline void set_bit(Word* words, int bit) { words[bit >> 6] |= Word{1} << (bit & 63); }
inline void clear_bit(Word* words, int bit) { words[bit >> 6] &= ~(Word{1} << (bit & 63)); }

// Visits, in increasing order, the bits that are set in both.
template <class Visit>
void for_common_bits(const Word* first, const Word* second, int words, Visit visit) {
    for (int word = 0; word < words; ++word)
        for (Word bits = first[word] & second[word]; bits; bits &= bits - 1) visit(word * 64 + std::countr_zero(bits));
}

// Bytes of 0 or 1, which a vector loop can write, and whose few ones are quick to find.
class Flags {
  public:
    // Room for so many. They must all be written before the next visit.
    std::uint8_t* reset(int size) {
        bytes_.resize((size + 7) / 8 * 8);
        std::fill(bytes_.begin() + size, bytes_.end(), 0);
        return bytes_.data();
    }

    template <class Visit>
    void for_each(Visit visit) const {
        static_assert(std::endian::native == std::endian::little);
        for (int first = 0; first < count(bytes_); first += 8) {
            Word bits;
            std::memcpy(&bits, bytes_.data() + first, 8);
            for (; bits; bits &= bits - 1) visit(first + std::countr_zero(bits) / 8);
        }
    }

  private:
    std::vector<std::uint8_t> bytes_;
};

class BitMatrix {
  public:
    BitMatrix(int rows, int bits) : words_(words_for(bits)), data_(offset(rows)) {}

    int words() const { return words_; }
    void resize(int rows) { data_.resize(offset(rows)); }
    Word* operator[](int row) { return data_.data() + offset(row); }
    const Word* operator[](int row) const { return data_.data() + offset(row); }

  private:
    std::size_t offset(int row) const { return static_cast<std::size_t>(row) * words_; }

    int words_;
    std::vector<Word> data_;
};

class DisjointSets {
  public:
    explicit DisjointSets(int size) : parent_(size) { std::iota(parent_.begin(), parent_.end(), 0); }

    int find(int item) {
        while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
        return item;
    }

    // The root of `first` becomes the root of both. False if they were one set already.
    bool join(int first, int second) {
        first = find(first);
        second = find(second);
        parent_[second] = first;
        return first != second;
    }

  private:
    std::vector<int> parent_;
};

// The indices 0..size-1 by decreasing key. Ties keep their order, so that every platform agrees.
template <class Key>
std::vector<int> by_decreasing(int size, Key key) {
    std::vector<int> order(size);
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return key(a) > key(b); });
    return order;
}

// Removes the items at the given increasing indices.
template <class Item>
void erase_at(std::vector<Item>& items, const std::vector<int>& indices) {
    int kept = 0, next = 0;
    for (int index = 0; index < count(items); ++index) {
        if (next < count(indices) && indices[next] == index) {
            ++next;
            continue;
        }
        if (kept != index) items[kept] = std::move(items[index]);
        ++kept;
    }
    items.erase(items.begin() + kept, items.end());
}

}  // namespace oig
