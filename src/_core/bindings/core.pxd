# The C++ declarations that the bindings use.

from libc.stdint cimport uint64_t
from libcpp cimport bool
from libcpp.vector cimport vector

ctypedef vector[int] Nodes
ctypedef vector[double] Numbers

cdef extern from "base/clock.hpp" namespace "oig" nogil:
    double now()

    cdef cppclass Clock:
        void allow(double)
        void cancel()
        bool cancelled()
        double remaining()
        bool expired()
        double core_seconds

cdef extern from "base/arena.hpp" namespace "oig" nogil:
    cdef cppclass Arena:
        Arena(const double*, Numbers, int, int, double) except +
        bool reachable(int)
        Nodes best_trivial_tour(const Numbers&) except +
        double knapsack_bound(const Numbers&) except +
        const int size
        const int depot

cdef extern from "lp/sparse.hpp" namespace "oig" nogil:
    cdef cppclass Sparse:
        vector[int] starts
        vector[int] indices
        Numbers values

    cdef cppclass Rows:
        Sparse entries
        Numbers right_sides

cdef extern from "lp/certifier.hpp" namespace "oig" nogil:
    cdef cppclass Certifier:
        void add_rows(const Sparse&, const Numbers&, bool) except +
        void add_columns(const Sparse&, const Numbers&) except +
        void drop_rows(const vector[int]&) except +
        void drop_columns(const vector[int]&) except +
        int rows()
        int columns()
        double bound(double*, const double*, const double*, bool, double*) except +

cdef extern from "lp/simplex.hpp" namespace "oig" nogil:
    cdef cppclass Simplex:
        Simplex(const Clock&) except +
        int columns()
        int rows()
        void add_columns(const Sparse&, const Numbers&, const Numbers&, const Numbers&) except +
        void add_rows(const Sparse&, const Numbers&, bool) except +
        void drop_columns(const vector[int]&) except +
        void drop_rows(const vector[int]&) except +
        void set_bounds(int, double, double)
        int solve(double) except +
        double probe(int, double) except +
        Numbers point() except +
        bool is_basic(int)
        Numbers multipliers

cdef extern from "cuts/cut.hpp" namespace "oig" nogil:
    cdef cppclass Cut:
        pass

    ctypedef vector[Cut] Cuts

cdef extern from "tours/replies.hpp" namespace "oig" nogil:
    cdef cppclass Reply:
        Nodes tour
        double value

    cdef cppclass TourPool:
        int size()
        void shrink() except +

    cdef cppclass Replies:
        Replies(const Arena&, Clock&, uint64_t, bool) except +
        Reply find(const Numbers&, double, int, int) except +
        void keep(const Nodes&) except +
        Nodes pad(const Nodes&) except +
        TourPool pool

cdef extern from "tours/solution_pool.hpp" namespace "oig" nogil:
    cdef cppclass SolutionPool:
        SolutionPool(const Arena&, const Clock&, int) except +
        void add(const Nodes&) except +
        int size()
        void add_variations(const Nodes&, const Numbers&) except +
        Reply find_heuristic_follower_solution(const Numbers&, double) except +
        Reply estimate_objective(const Numbers&, int) except +

cdef extern from "tours/shortening.hpp" namespace "oig" nogil:
    Nodes shortened(const Arena&, const Nodes&, bool) except +

cdef extern from "tours/selection.hpp" namespace "oig" nogil:
    Nodes stripped(const Arena&, const Nodes&, const Numbers&) except +
    Nodes filled(const Arena&, const Nodes&, const Numbers&) except +

cdef extern from "follower/clusters.hpp" namespace "oig" nogil:
    vector[Nodes] find_clusters(const Arena&) except +

cdef extern from "follower/follower_lp.hpp" namespace "oig" nogil:
    cdef cppclass Edge "oig::FollowerLp::Edge":
        pass

    cdef cppclass Pricing "oig::FollowerLp::Pricing":
        double loss
        vector[Edge] attractive

    cdef cppclass FollowerLp:
        FollowerLp(const Arena&, Numbers, vector[Nodes], const Nodes&, bool) except +
        int first_edge()
        int columns()
        int rows()
        int column_of(int, int)
        bool is_alive(int)
        Rows degree_rows() except +
        Rows length_row() except +
        Rows write(const Cuts&) except +
        void drop_rows(const vector[int]&) except +
        Pricing price(const double*, const double*) except +
        void eliminate(const double*, const double*, const double*, double) except +
        Sparse admit(const vector[Edge]&) except +
        vector[Edge] outside_edges() except +
        void drop_columns(const vector[int]&, const double*) except +

cdef extern from "follower/separation.hpp" namespace "oig" nogil:
    cdef cppclass Tally:
        long long calls
        long long cuts
        double seconds

    cdef cppclass Separation:
        Separation(int) except +
        Cuts in_paper_order(const FollowerLp&, const double*, bool) except +
        Cuts all_families(const FollowerLp&, const double*, double) except +
        Cuts one_family(int, const FollowerLp&, const double*, double) except +
        Cuts judge(const FollowerLp&, const double*, Nodes&) except +
        Tally tally(int)

    Cut cluster_cut(const FollowerLp&, int) except +
    Numbers cluster_entries(const FollowerLp&, const double*) except +

cdef extern from "follower/rounding.hpp" namespace "oig" nogil:
    Reply round_point(const FollowerLp&, const double*, Replies&, int) except +

cdef extern from "leader/enumeration.hpp" namespace "oig" nogil:
    ctypedef vector[signed char] Decisions

    cdef cppclass Part:
        Decisions decisions
        bool finished

    cdef cppclass Contest:
        Contest(Replies&, const Numbers&, double, bool, double) except +
        Nodes incumbent
        double estimate

    cdef cppclass Enumeration:
        Enumeration(Contest&) except +
        vector[Part] explore(const Decisions&, long long, int, long long) except +
        long long nodes
        double level
