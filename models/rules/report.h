#pragma once

// Moved: include this instead.
#include "models/findings/report.h"
