#include "table/common_roles.hpp"

namespace contagium {

Role id_role() {
  return {"id",
          "What identifies the case.",
          {"case_id id_case case_no case_number case_identifier",
           "patient_id person_id record_id visual_id epid epid_number", "case"}};
}

Role count_role() {
  return {"count",
          "Optional: the number of cases that the row stands for.",
          {"cases new_cases n_cases number_of_cases case_count incidence"}};
}

Role household_role() {
  return {"household",
          "The household that the person lives in.",
          {"household_id id_household household_no household_number hh_id hh",
           "family_id family house_id house"}};
}

Role infector_role() {
  return {"infector",
          "The id of the case who infected this one.",
          {"infector_id infected_by source_case source_case_id", "source_id"}};
}

Role x_role() {
  return {"x", "The position from west to east.", {"x_loc x_coord x_coordinate x_m x_km easting"}};
}

Role y_role() {
  return {
      "y", "The position from south to north.", {"y_loc y_coord y_coordinate y_m y_km northing"}};
}

Role latitude_role() {
  return {"latitude", "Degrees north of the equator.", {"lat gps_latitude gps_lat"}};
}

Role longitude_role() {
  return {"longitude", "Degrees east of Greenwich.", {"lon lng long gps_longitude gps_lon"}};
}

std::string onset_aliases() {
  return "onset date_onset date_of_onset dt_onset onset_date onset_day day_of_onset onset_time "
         "symptom_onset symptom_onset_date date_symptom_onset date_of_symptom_onset";
}

}  // namespace contagium
