#include "leader/swap_search.hpp"

#include "base/tune.hpp"

namespace oig {

void SwapSearch::run(int patience, int kicks) {
    Replies& replies = contest_.replies;
    const int size = replies.arena.size;
    pool_.shrink();
    picked_ = contest_.incumbent;
    swappable_.assign(words_for(size), 0);
    outside_ = swappable_;
    for (int rank = 0; rank < size; ++rank)
        if (contest_.costs[rank] > 0.0 && contest_.costs[rank] <= contest_.budget) set_bit(outside_.data(), rank);
    for (int node : picked_) {
        if (contest_.costs[pool_.rank_of(node)] == 0.0) continue;
        clear_bit(outside_.data(), pool_.rank_of(node));
        set_bit(swappable_.data(), pool_.rank_of(node));
    }
    last_moved_.assign(size, -size);
    weights_.clear();
    rescore();

    for (int idle = step_ = 0; idle < patience && contest_.target() > 0.0 && !replies.clock.expired(); ++idle, ++step_) {
        threats_.clear();
        for (int tour = 0; tour < count(values_); ++tour)
            if (values_[tour] >= contest_.target()) threats_.push_back(tour);
        if (threats_.empty()) {
            const double before = contest_.estimate;
            const auto threat = contest_.challenge(picked_, kicks);
            if (!threat) return;
            if (contest_.estimate < before) idle = 0;
            rescore();
            threats_.push_back(threat->tour);
            values_[threat->tour] = std::max(values_[threat->tour], threat->value);
        }
        for (int tour : threats_) weights_[tour] += 1.0;
        const int added = best_addition();
        if (added < 0 && spent() == 0.0) return;
        if (added < 0) toggle(best_removal(-1));
        else toggle(added);
        while (spent() > contest_.budget) toggle(best_removal(added));
    }
}

void SwapSearch::rescore() {
    Numbers losses(contest_.replies.arena.size, 0.0);
    for (int node : picked_) losses[node] = contest_.losses[pool_.rank_of(node)];
    values_ = pool_.score(losses);
    weights_.resize(values_.size(), 1.0);
}

void SwapSearch::toggle(int rank) {
    const int node = pool_.node_at(rank);
    const bool adding = has_bit(outside_.data(), rank);
    clear_bit((adding ? outside_ : swappable_).data(), rank);
    set_bit((adding ? swappable_ : outside_).data(), rank);
    if (adding) picked_.push_back(node);
    else std::erase(picked_, node);
    pool_.subtract(values_, node, adding ? contest_.losses[rank] : -contest_.losses[rank]);
    last_moved_[rank] = step_;
}

// The node that takes most of the threats' weighted needs for its cost. One given back just now must wait.
int SwapSearch::best_addition() const {
    Numbers gains(contest_.costs.size(), 0.0);
    const int stride = 1 + count(threats_) / 64;
    for (int index = 0; index < count(threats_); index += stride) {
        const int tour = threats_[index];
        const double need = contest_.need(values_[tour]), weight = weights_[tour];
        for_common_bits(outside_.data(), pool_.ranks(tour), count(outside_),
                        [&](int rank) { gains[rank] += weight * (std::min(contest_.losses[rank], need) + TUNE("LIN", 0.5) * contest_.losses[rank]); });
    }
    int best = -1;
    double best_gain = 0.0;
    const int wait = TUNE("WAIT", 2) + contest_.replies.random().below(TUNE("WAITR", 4));
    for (int rank = 0; rank < count(gains); ++rank) {
        if (gains[rank] <= 0.0 || step_ - last_moved_[rank] <= wait) continue;
        const double gain = gains[rank] / contest_.costs[rank];
        if (gain > best_gain || (gain == best_gain && last_moved_[rank] < last_moved_[best])) best = rank, best_gain = gain;
    }
    return best;
}

// The pick whose return adds least to the weighted needs for the cost that it frees.
int SwapSearch::best_removal(int newest) const {
    Numbers harms(contest_.costs.size(), 0.0);
    double largest = 0.0;
    for_common_bits(swappable_.data(), swappable_.data(), count(swappable_), [&](int rank) { largest = std::max(largest, contest_.losses[rank]); });
    const double least = contest_.target() - largest;
    for (int tour = 0; tour < count(values_); ++tour) {
        if (values_[tour] < least) continue;
        const double slack = std::max(-contest_.need(values_[tour]), 0.0), weight = weights_[tour];
        for_common_bits(swappable_.data(), pool_.ranks(tour), count(swappable_),
                        [&](int rank) { harms[rank] += weight * std::max(contest_.losses[rank] - slack, 0.0); });
    }
    int best = newest;
    double least_harm = infinity;
    for_common_bits(swappable_.data(), swappable_.data(), count(swappable_), [&](int rank) {
        const double harm = harms[rank] / contest_.costs[rank];
        if (rank != newest && (best == newest || harm < least_harm || (harm == least_harm && last_moved_[rank] < last_moved_[best])))
            best = rank, least_harm = harm;
    });
    return best;
}

double SwapSearch::spent() const {
    double total = 0.0;
    for (int node : picked_) total += contest_.costs[pool_.rank_of(node)];
    return total;
}

}  // namespace oig
