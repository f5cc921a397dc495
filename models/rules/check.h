#pragma once

// Moved: include this instead.
#include "models/findings/check.h"
