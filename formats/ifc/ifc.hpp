#pragma once

#include "formats/csv/room_names.hpp"
#include "model/plan/plan.hpp"

namespace parti::ifc {

/// The spaces, doors and windows of an IFC2X to IFC4X3 model.
Plan read_ifc(std::string name, std::string bytes, const TypeNames& types, const Reporter& report);

/// The model in an .ifczip file.
std::string unzipped(const std::string& name, const std::string& bytes);

/// IFC4.
std::string write_ifc(const Plan& plan);

}  // namespace parti::ifc
