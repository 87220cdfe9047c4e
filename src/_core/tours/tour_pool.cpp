#include "tours/tour_pool.hpp"

#include "base/kernels.hpp"
#include "base/random.hpp"

namespace oig {
namespace {

constexpr int most_tours = 20'000, most_tours_times_nodes = 10'000'000;

}  // namespace

TourPool::TourPool(const Arena& arena)
    : arena_(arena),
      node_at_(by_decreasing(arena.size, [&](int node) { return arena.prizes[node]; })),
      rank_of_(arena.size),
      ranks_(0, arena.size),
      members_(arena.size) {
    for (int rank = 0; rank < arena.size; ++rank) rank_of_[node_at_[rank]] = rank;
}

int TourPool::add(const Tour& tour) {
    Word hash = 0;
    for (int node : tour) hash += mix(static_cast<Word>(node) + 1);
    Entry entry{{tour.begin(), tour.end()}, arena_.length(tour), ++uses_};
    if (const auto found = index_by_hash_.find(hash); found != index_by_hash_.end()) {
        const int index = found->second;
        Entry& known = entries_[index];
        const auto in_known = [&](int node) { return has_bit(ranks_[index], rank_of_[node]); };
        if (known.stops.size() == tour.size() && std::all_of(tour.begin(), tour.end(), in_known)) {
            if (entry.length < known.length) known.stops = std::move(entry.stops), known.length = entry.length;
            mark_useful(index);
            return index;
        }
    }
    const int index = size();
    index_by_hash_[hash] = index;
    entries_.push_back(std::move(entry));
    full_prizes_.push_back(value_of(tour, arena_.prizes));
    ranks_.resize(index + 1);
    for (auto& column : members_) column.push_back(0);
    for (int node : tour) {
        set_bit(ranks_[index], rank_of_[node]);
        members_[node][index] = 1;
    }
    return index;
}

const Numbers& TourPool::score(const Numbers& losses) {
    scores_ = full_prizes_;
    for (int node = 0; node < arena_.size; ++node)
        if (losses[node] > 0.0) kernels::subtract_members(scores_.data(), members_[node].data(), losses[node], size());
    return scores_;
}

std::vector<int> TourPool::leaders(int most) const {
    // A tie goes to the tour found most recently.
    const auto higher = [&](int a, int b) { return scores_[a] != scores_[b] ? scores_[a] > scores_[b] : a > b; };
    std::vector<int> best(scores_.size());
    std::iota(best.rbegin(), best.rend(), 0);
    most = std::min(most, count(best));
    std::partial_sort(best.begin(), best.begin() + most, best.end(), higher);
    best.resize(most);
    return best;
}

void TourPool::shrink() {
    const int capacity = std::min(most_tours, most_tours_times_nodes / arena_.size);
    if (size() <= capacity) return;
    std::vector<int> kept = by_decreasing(size(), [&](int index) { return entries_[index].last_use; });
    kept.resize(capacity * 2 / 3);
    std::sort(kept.begin(), kept.end());
    const std::vector<Entry> old = std::move(entries_);
    entries_.clear();
    full_prizes_.clear();
    ranks_.resize(0);
    index_by_hash_.clear();
    for (auto& column : members_) column.clear();
    for (int index : kept) {
        const int moved = add({old[index].stops.begin(), old[index].stops.end()});
        entries_[moved].last_use = old[index].last_use;
    }
}

}  // namespace oig
