#pragma once

// Starting PETSc and SLEPc, and their errors and handles in C++ terms. Private to fem/solver/.

#include <petscmat.h>

namespace steelproof::fem {

/// Starts MPI, PETSc and SLEPc if they have not been started.
void start_petsc();

/// Throws SolverError for a failed call.
void check(PetscErrorCode code);

template <class Object, PetscErrorCode (*destroy)(Object*)>
class Handle {
 public:
  Handle() = default;
  ~Handle() { reset(); }
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;

  void reset() { static_cast<void>(destroy(&object_)); }
  Object* out() { return &object_; }
  operator Object() const { return object_; }

 private:
  Object object_ = nullptr;
};

using MatHandle = Handle<Mat, MatDestroy>;
using VecHandle = Handle<Vec, VecDestroy>;

}  // namespace steelproof::fem
