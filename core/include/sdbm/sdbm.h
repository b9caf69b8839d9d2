#pragma once

// The whole library. Its headers use these terms.
//
// SDBM: a strided difference bound matrix. It is a set of integer points that is given by
//   differences `x - y <= c`, bounds `x <= c` and `x >= c`, and congruences `x % d == r`.
//   `0 <= i < n` with `i % 4 == 0` is one; `i + j <= n` is none.
// Node: a variable or the constant zero, so that the bound `x <= c` is the difference `x - 0 <= c`.
// Stride, residue: the d and the r of a variable's congruence. Stride 1 says nothing. In a table or
//   a range, stride 0 says that the variable equals its residue.
// Declared stride: one that a constraint states.
// True stride: the gcd of the differences between a variable's values, which may be larger.
//   `x == y` and `y % 4 == 0` give x the true stride 4.
// Harmonic: of any two strides, the smaller divides the larger, as with 2, 8 and 32. Emptiness of a
//   harmonic SDBM takes polynomial time. In general it is NP-hard.
// Tight: a bound is tight if some point attains it.
// Normal form: the tight bounds and the true strides of a set.
// Block: variables of a normal form that are related to one another, and to no others.
// Dims, locals: the variables of a set, and further ones of which it only says that values exist.
// Exact, least, sound: a result is exact if it is the mathematical answer. Where that is no SDBM,
//   it is least if it is the smallest SDBM around it, and sound if it is any SDBM around it.
// Budget: the work that a query may spend where it is not polynomial; see Options.
//
// In costs, n counts the variables and m the constraints, and D is the lcm of the strides.

#include "sdbm/certificate.h"
#include "sdbm/closed_form.h"
#include "sdbm/count.h"
#include "sdbm/decide.h"
#include "sdbm/dependences.h"
#include "sdbm/inspect.h"
#include "sdbm/normal_form.h"
#include "sdbm/parse.h"
#include "sdbm/print.h"
#include "sdbm/recognize.h"
#include "sdbm/relaxation.h"
#include "sdbm/row_certificate.h"
#include "sdbm/rows.h"
#include "sdbm/same_names.h"
#include "sdbm/set.h"
#include "sdbm/simple_form.h"
#include "sdbm/solved_system.h"
#include "sdbm/stream.h"
#include "sdbm/transfer.h"
#include "sdbm/widening.h"
