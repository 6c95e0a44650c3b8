#include <CLI/CLI.hpp>

int main(int argc, char** argv) {
  CLI::App app{"Finite-element trials of steel design equations", "steelproof"};
  app.set_version_flag("--version", STEELPROOF_VERSION);
  CLI11_PARSE(app, argc, argv);
}
