#pragma once

// The works that a study's method can cite.

#include <string>
#include <string_view>

namespace steelproof::validation {

/// A Markdown list of those that the text names, as in "Riks 1979"; empty if it names none.
std::string references_cited_in(std::string_view text);

}  // namespace steelproof::validation
