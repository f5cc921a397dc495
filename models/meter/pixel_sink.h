#pragma once

// Moved: include this instead.
#include "models/receiver/pixel_sink.h"
