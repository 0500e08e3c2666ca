#pragma once

// Released headers included Lazy from here.
#include "freyd/core/lazy.hpp"
