import { SERVICES } from '@beatbox/contracts';
import { Bus, Problem } from '@beatbox/platform';
import { Controller, Get } from '@nestjs/common';

@Controller('health')
export class HealthController {
  constructor(private readonly bus: Bus) {}

  @Get('live')
  live(): { status: string } {
    return { status: 'live' };
  }

  /** The whole installation. An orchestrator probes each process on its own health port instead. */
  @Get('ready')
  async ready(): Promise<{ status: string; services: readonly string[]; down?: string[] }> {
    const answers = await Promise.all(SERVICES.map((service) => this.bus.ping(service)));
    const missing = SERVICES.filter((_, index) => !answers[index].isReady);
    const down = [...new Set(answers.flatMap((answer) => answer.down))];
    const causes = down.length > 0 ? ` Down: ${down.join(', ')}.` : '';
    if (missing.length > 0) throw new Problem(503, 'unavailable', `Not ready: ${missing.join(', ')}.${causes}`);
    return { status: 'ready', services: SERVICES, ...(down.length > 0 && { down }) };
  }
}
