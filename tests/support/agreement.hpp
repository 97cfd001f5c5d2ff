#pragma once

#include <gtest/gtest.h>

#include "algorithms/core/plugin.hpp"

namespace nearmatch {

/// Whether the plug-in gives `expected`; if not, the first difference.
::testing::AssertionResult gives(const Plugin& plugin, const Instance& instance, const Answer& expected,
                                 const Settings& options = {});

/// Whether every exact plug-in that supports the instance gives `expected`. For worked examples.
::testing::AssertionResult all_give(std::string_view problem, const Instance& instance,
                                    const Answer& expected);

/// Whether the plug-in gives `expected` with one thread and with several, and at every vector width.
::testing::AssertionResult always_gives(const Plugin& plugin, const Instance& instance,
                                        const Answer& expected, const Settings& options = {});

}  // namespace nearmatch
