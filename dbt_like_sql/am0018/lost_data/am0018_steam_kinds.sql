-- title: Whether each boiler raises saturated steam
-- cite: AM0018 v03 step 13
-- grain: project_id, boiler
-- note: Temperatures that were all rejected do not make steam saturated, so some row must be free of rejections.
-- is_saturated: Its log gives no steam temperature; ruling am0018-saturated
select
    boiler.project_id,
    boiler.boiler,
    count(boiler.steam_c) = 0 and count(rejected.line) < count(*) as is_saturated
from {{ ref('boiler') }} as boiler
left join {{ ref('rejected_rows') }} as rejected
    on rejected.project_id = boiler.project_id
    and rejected.table_name = 'boiler'
    and rejected.file = boiler.file
    and rejected.line = boiler.line
where boiler.boiler is not null
group by boiler.project_id, boiler.boiler
