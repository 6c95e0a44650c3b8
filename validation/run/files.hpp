#pragma once

// Writing that a crash, a full disk or a second run cannot leave half done.

#include <filesystem>
#include <string>
#include <string_view>

namespace steelproof::validation {

/// Appears under its name whole, at commit(), or not at all. Failures throw std::runtime_error.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path file);
  ~AtomicFile();
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  void write(std::string_view text);
  void commit();

 private:
  void flush();

  std::filesystem::path file_;
  std::filesystem::path draft_;
  std::string buffer_;
  int descriptor_;
};

void write_file(const std::filesystem::path& file, std::string_view text);
void make_folder(const std::filesystem::path& folder);

/// Throws std::runtime_error, with the reason that `error_number` stands for and the cure.
[[noreturn]] void cannot_write(const std::filesystem::path& file, int error_number);

/// One of `count` equal parts of a study's cases.
struct Shard {
  std::size_t index = 0;  ///< from 0
  std::size_t count = 1;
};

/// Reads "I/N", with I from 1 to N; 0 is the same as N. Throws InputError.
Shard parse_shard(std::string_view text);

/// Keeps other runs out of a folder, except the other shards of the same division. The system
/// releases it however the run ends. Throws InputError if the folder is in use or cannot be made.
class FolderLock {
 public:
  FolderLock(const std::filesystem::path& folder, Shard shard);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

  /// False on a file system that has no locks.
  [[nodiscard]] bool effective() const { return effective_; }

 private:
  int descriptor_ = -1;
  bool effective_ = true;
};

}  // namespace steelproof::validation
