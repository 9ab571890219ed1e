import { monitoringApi } from '@/lib/api/monitoring';

export async function GET(request: Request): Promise<Response> {
  return monitoringApi.fetch(request);
}
