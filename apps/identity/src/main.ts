import { runService } from '@beatbox/platform';
import { AbilitiesModule } from './abilities/abilities.module';
import { AccountsModule } from './accounts/accounts.module';
import { AgentsModule } from './agents/agents.module';
import { ApprovalsModule } from './approvals/approvals.module';
import { ClientsModule } from './clients/clients.module';
import { DelegationModule } from './delegation/delegation.module';
import { DirectoriesModule } from './directories/directories.module';
import { ExplanationsModule } from './explanations/explanations.module';
import { InvitationsModule } from './invitations/invitations.module';
import { LoginsModule } from './logins/logins.module';
import { MappingsModule } from './mappings/mappings.module';
import { MeModule } from './me/me.module';
import { PasswordsModule } from './passwords/passwords.module';
import { ProvidersModule } from './providers/providers.module';
import { RolesModule } from './roles/roles.module';
import { schema } from './schema';
import { SsoModule } from './sso/sso.module';
import { TotpModule } from './totp/totp.module';

await runService({
  ...schema,
  modules: [
    AbilitiesModule,
    AccountsModule,
    AgentsModule,
    ApprovalsModule,
    ClientsModule,
    DelegationModule,
    DirectoriesModule,
    ExplanationsModule,
    InvitationsModule,
    LoginsModule,
    MappingsModule,
    MeModule,
    PasswordsModule,
    ProvidersModule,
    RolesModule,
    SsoModule,
    TotpModule,
  ],
});
