# cython: language_level=3, boundscheck=False, wraparound=False
# distutils: language = c++
"""The compiled core. Its interface is documented in oig/_core.pyi."""

cimport core
from cython.operator cimport dereference as deref
from libc.string cimport memcpy
from libcpp.memory cimport unique_ptr
from libcpp.string cimport string
from libcpp.vector cimport vector

from collections import namedtuple

import numpy as np

include "arrays.pxi"
include "base.pxi"
include "lp.pxi"
include "replies.pxi"
include "leader.pxi"
include "network.pxi"
include "tour_search.pxi"
include "tour_lp.pxi"
include "team.pxi"
