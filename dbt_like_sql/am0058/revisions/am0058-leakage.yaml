before: Upstream methane was charged on all of the plant's fuel, with no offset for what it would have burnt anyway.
affects: select project_id from am0058_plant_upstream where plant_ch4_t > 0
