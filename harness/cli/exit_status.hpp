#pragma once

namespace nearmatch {

enum class ExitStatus {
  success = 0,
  disagreement = 1,
  bad_input = 2,
  regression = 3,
  failure = 4,  ///< a job crashed, or the system failed
};

}  // namespace nearmatch
