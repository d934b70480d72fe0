-- title: The replaced boilers of each category at each sub-station
-- cite: AM0058 v02, baseline step 3
-- grain: project_id, substation, category
-- youngest_age: [years] The age of the youngest
select
    boilers.project_id, boilers.substation, boilers.category,
    min(boilers.age) as youngest_age, min(boilers.file) as file, min(boilers.line) as line
from {{ ref('replaced_boilers') }} as boilers
group by all
