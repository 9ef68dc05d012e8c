import { handOverSend, type Input } from '@beatbox/contracts';
import { type Call, Handle } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { Intake } from './intake';

@Controller()
export class HandOverController {
  constructor(private readonly intake: Intake) {}

  @Handle(handOverSend)
  take(request: Input<typeof handOverSend>, call: Call): Promise<void> {
    return call.transaction(() => this.intake.add(request, call, { time: new Date().toISOString() }));
  }
}
