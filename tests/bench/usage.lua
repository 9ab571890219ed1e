-- Arguments: the key, how many customers to spread over, events in each request (0 for one call), and a run id.
local spread, size, run
local sent = 0

init = function(arguments)
  wrk.method = "POST"
  wrk.headers["Authorization"] = "Bearer " .. arguments[1]
  spread, size, run = tonumber(arguments[2]), tonumber(arguments[3]), arguments[4]
end

local function event(id)
  return '{"customer":"c' .. math.random(spread) .. '","feature":"calls","value":1' .. id .. "}"
end

request = function()
  local body = event("")
  if size > 0 then
    local events = {}
    for position = 1, size do
      sent = sent + 1
      -- Ids in random order, as UUIDs are, which is the harder case for an index.
      events[position] = event(',"id":"' .. math.random(1e9) .. run .. sent .. '"')
    end
    body = '{"events":[' .. table.concat(events, ",") .. "]}"
  end
  return wrk.format(nil, nil, nil, body)
end

done = function(summary, latency)
  local failures = 0
  for _, count in pairs(summary.errors) do failures = failures + count end
  print(summary.requests .. " " .. summary.duration .. " " .. latency:percentile(99) .. " " .. failures)
end
