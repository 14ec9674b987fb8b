// Turns the library's exceptions into those of uwram/_errors.py.
#pragma once

#include <nanobind/nanobind.h>

#include <exception>
#include <string_view>
#include <system_error>

#include "uwram/assembler.hpp"
#include "uwram/image.hpp"
#include "uwram/lockstep.hpp"
#include "uwram/partial_sums.hpp"

namespace uwram::python {

namespace nb = nanobind;

/// Text that quotes a source may hold any bytes.
inline nb::object to_str(std::string_view text) {
  PyObject* str =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (str == nullptr) throw nb::python_error();
  return nb::steal(str);
}

inline nb::object make_error(const char* type, const std::exception& error) {
  std::string_view message = error.what();
  if (!message.empty() && message.back() == '\n') message.remove_suffix(1);
  return nb::module_::import_("uwram._errors").attr(type)(to_str(message));
}

inline void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  nb::object raised;
  try {
    std::rethrow_exception(thrown);
  } catch (const AssemblyError& error) {
    raised = make_error("AssemblyError", error);
  } catch (const ImageError& error) {
    raised = make_error("ImageError", error);
  } catch (const LimitError& error) {
    raised = make_error("LimitError", error);
  } catch (const LockstepError& error) {
    raised = make_error("LockstepError", error);
  } catch (const CollisionError& error) {
    raised = make_error("CollisionError", error);
  } catch (const RtlAssertionError& error) {
    raised = make_error("RtlAssertionError", error);
  } catch (const RefusalError& error) {
    raised = make_error("RefusalError", error);
    raised.attr("status") = to_str(name(error.status()));
  } catch (const StopError& error) {
    raised = make_error("StopError", error);
    raised.attr("status") = to_str(name(error.status()));
    raised.attr("pc") = error.pc();
  } catch (const MachineError& error) {
    raised = make_error("MachineError", error);
  } catch (const std::system_error& error) {
    // Python picks the kind of OSError from the number.
    raised = nb::handle(PyExc_OSError)(error.code().value(), to_str(error.what()));
  }
  PyErr_SetObject(raised.type().ptr(), raised.ptr());
}

}  // namespace uwram::python
