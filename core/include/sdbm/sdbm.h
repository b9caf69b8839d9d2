#pragma once

// The whole library.

#include "sdbm/decide.h"
#include "sdbm/normal_form.h"
#include "sdbm/print.h"
#include "sdbm/recognize.h"
