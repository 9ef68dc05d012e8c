// Written by `npm run generate`.
export interface paths {
    "/v1/access/catalogue": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the roles and permissions, and which of them you may assign at a unit
         * @description With a unit, its billing entity's own roles follow the default ones.
         *
         *     Needs a login, and no permission.
         */
        get: operations["identity.get-catalogue"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/access/check": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Check up to 1,000 permissions at once
         * @description Another user's check needs `view:user` on them and at the unit. Without that it is not allowed, as for a user or a unit that does not exist.
         *
         *     Needs a login, and no permission.
         */
        post: operations["identity.check-access"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/access/review.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export all access, roles and overrides in reach
         * @description Needs `view:user`.
         */
        get: operations["identity.export-access-review"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/access/review": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List all access, roles and overrides in reach
         * @description Also those of service accounts. Any other agent has a `grant` for each permission that it uses.
         *
         *     Needs `view:user`.
         */
        get: operations["identity.review-access"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/access/who-can": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the active users in your reach who hold a permission at a unit
         * @description Needs `view:user`.
         */
        get: operations["identity.list-who-can"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/agents/{id}/adopt": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Become the owner of an agent
         * @description This needs the rights that setting it up would. It then lasts as long as yours do, and one that had ended starts again.
         *
         *     Needs `view:user` or `manage:integration`.
         */
        post: operations["identity.adopt-agent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/agents/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read who an agent acts for
         * @description Needs `view:user` or `manage:integration`.
         */
        get: operations["identity.get-agent"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/agents": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List what acts for admins: service accounts, destinations, directories and the like
         * @description Needs `view:user` or `manage:integration`.
         */
        get: operations["identity.list-agents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/approvals/{id}/approve": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Approve a change, which is then made
         * @description For a person with an admin role who could make the change, and had no part in asking. Otherwise 403 `not-a-second-admin`.
         *
         *     Needs `view:user`.
         */
        post: operations["identity.approve-change"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/approvals/{id}/decline": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Decline or withdraw a change
         * @description Needs `view:user`.
         */
        post: operations["identity.decline-change"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/approvals/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a change that waits for a second admin
         * @description Needs `view:user`.
         */
        get: operations["identity.get-approval"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/approvals": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the changes that wait for a second admin, oldest first
         * @description Needs `view:user`.
         */
        get: operations["identity.list-approvals"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/assignable-labs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List and search the labs to which you can give access
         * @description Needs `assign-lab-access:user`.
         */
        get: operations["business-units.list-assignable-labs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/audit.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export a search of the audit trail
         * @description Needs `view:audit`.
         */
        get: operations["audit.export"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/audit/actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the actions of the audit trail in plain words
         * @description Needs `view:audit`.
         */
        get: operations["audit.list-actions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/audit": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search the audit trail, newest first
         * @description Needs `view:audit`.
         */
        get: operations["audit.search"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/auth/accept-invitation": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Accept an invitation
         * @description A new account needs `password`. An existing one keeps its own, and `password` is ignored.
         *
         *     Needs no login.
         */
        post: operations["identity.accept-invitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/auth/forgot-password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Ask for a link that sets a new password
         * @description The answer is the same for any address. The mailed link is `/reset-password?token=…`.
         *
         *     Needs no login.
         */
        post: operations["identity.forgot-password"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/auth/invitation": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Read the invitation that a mailed link stands for, without using it up
         * @description Needs no login.
         */
        post: operations["identity.read-invitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/auth/jwks.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the public keys that access tokens are signed with
         * @description Also at `/.well-known/jwks.json`. A good signature does not show that the login is still open.
         *
         *     Needs no login.
         */
        get: operations["identity.get-keys"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/auth/login": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Log in
         * @description A user with an authenticator is answered 401 `totp-required`: send the request again with `code`. A wrong code is 401 `wrong-code`. After too many wrong tries the answer is 429, with Retry-After.
         *
         *     Needs no login.
         */
        post: operations["identity.log-in"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/auth/logout": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * End this login, and clear its cookie
         * @description Needs a login, and no permission.
         */
        post: operations["identity.log-out"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/auth/refresh": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Exchange a refresh token for new tokens
         * @description A refresh token works once, and using it again ends the login. A browser logs in with `cookie: true`, keeps the access token in memory, and sends `{"cookie": true}` here after a reload. Its tabs share the cookie, so they must take turns, with `navigator.locks`.
         *
         *     Needs no login.
         */
        post: operations["identity.refresh-login"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/auth/reset-password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Set a new password with a mailed link
         * @description Ends every login of the account. An authenticator is still needed to log in.
         *
         *     Needs no login.
         */
        post: operations["identity.reset-password"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/auth/sso/finish": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Finish a login through a provider
         * @description The login opens that billing entity alone. The first time, the answer is 401 `mailed-code-required`: send the request again with `mailedCode`, and after 401 `totp-required` with `totpCode` too.
         *
         *     Needs no login.
         */
        post: operations["identity.finish-sso"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/auth/sso/start": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Start a login through a billing entity's provider
         * @description Open `authorizationUrl` in a browser. It comes back to `redirectUri` within 10 minutes.
         *
         *     Needs no login.
         */
        post: operations["identity.start-sso"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/auth/sso/{name}/callback": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Where a provider sends the browser back to
         * @description Redirects to the console or the app that started the login, with the same four parameters.
         *
         *     Needs no login.
         */
        get: operations["identity.return-from-provider"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/auth/token": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get an access token with client credentials
         * @description The client-credentials grant of OAuth 2 (RFC 6749, section 4.4). Send the id and the secret as HTTP Basic credentials or in the form. There are no scopes: the token has the rights of its client.
         *
         *     Needs no login.
         */
        post: operations["identity.issue-token"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/available-centres": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the processing centres that a lab may choose
         * @description The built-in centre is always available, and is not listed.
         *
         *     Needs `view-lab:businessunit`.
         */
        get: operations["business-units.list-available-centres"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/billing-entities/{id}/approval-policy": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read whether letting someone sign needs a second admin's approval
         * @description Needs `view-billing-entity:businessunit`.
         */
        get: operations["identity.get-approval-policy"];
        /**
         * Require a second admin's approval for anything that gives a `confirm-` permission
         * @description Those who can sign already go on doing so. To stop requiring it needs approval too, unless the Superuser asks.
         *
         *     Needs `manage-security:businessunit`.
         */
        put: operations["identity.set-approval-policy"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/billing-entities/{id}/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export all of a billing entity's patients
         * @description A streamed zip of FHIR, PDFs and raw files. `manifest.json` names what you were not allowed to read.
         *
         *     Needs `export:patient`.
         */
        get: operations["gateway.export-tenant"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/billing-entities/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a billing entity
         * @description Needs `view-billing-entity:businessunit`.
         */
        get: operations["business-units.get-billing-entity"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change a billing entity
         * @description `requireTotp` alone needs only `manage-security:businessunit`.
         *
         *     Needs `create-edit-billing-entity:businessunit` or `manage-security:businessunit`.
         */
        patch: operations["business-units.edit-billing-entity"];
        trace?: never;
    };
    "/v1/billing-entities": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List and search the billing entities in reach
         * @description Needs `view-billing-entity:businessunit`.
         */
        get: operations["business-units.list-billing-entities"];
        put?: never;
        /**
         * Create a billing entity
         * @description Needs `create-edit-billing-entity:businessunit`.
         */
        post: operations["business-units.create-billing-entity"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/connectors/check-in": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Say that a connector is running, and read its lab's settings
         * @description Needs `create:procedure`.
         */
        post: operations["procedures.check-in"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/connectors": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List connectors, with when each was last heard from
         * @description Needs `create:procedure`.
         */
        get: operations["procedures.list-connectors"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/deliveries/replay": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a destination's failed deliveries again
         * @description Needs `manage:integration`.
         */
        post: operations["integrations.replay-deliveries"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/deliveries/{id}/replay": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a delivery again, or try a pending one now
         * @description Needs `manage:integration`.
         */
        post: operations["integrations.replay-delivery"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/deliveries/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a delivery
         * @description Needs `manage:integration`.
         */
        get: operations["integrations.get-delivery"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the delivery log, newest first
         * @description Needs `manage:integration`.
         */
        get: operations["integrations.list-deliveries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/devices/free": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a lab's devices that a patient can be enrolled on
         * @description Needs `enrol-on-device-holter:procedure` or `create:procedure`.
         */
        get: operations["devices.list-free"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/devices/overdue": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a lab's overdue recorders
         * @description For whoever may enrol. A page can be short although more follow.
         *
         *     Needs `enrol-on-device-holter:procedure` or `create:procedure`.
         */
        get: operations["devices.list-overdue"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/devices/{id}/disable": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Take a device out of use
         * @description Needs `create-edit-devices:businessunit`.
         */
        post: operations["devices.disable"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/devices/{id}/enable": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Put a device into use
         * @description Needs `create-edit-devices:businessunit`.
         */
        post: operations["devices.enable"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/devices/{id}/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a device's history in the labs that you reach, newest first
         * @description Needs `view-devices:businessunit`.
         */
        get: operations["devices.list-events"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/devices/{id}/move": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Move a device that nobody is wearing to another lab of the tenant
         * @description Needs `create-edit-devices:businessunit`.
         */
        post: operations["devices.move"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/devices/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a device
         * @description Needs `view-devices:businessunit`.
         */
        get: operations["devices.get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change a device
         * @description Needs `create-edit-devices:businessunit`.
         */
        patch: operations["devices.edit"];
        trace?: never;
    };
    "/v1/devices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List and search devices, by serial number
         * @description With `worn` or `overdue`, a page can be short although more follow.
         *
         *     Needs `view-devices:businessunit`.
         */
        get: operations["devices.list"];
        put?: never;
        /**
         * Register a device
         * @description Needs `create-edit-devices:businessunit`.
         */
        post: operations["devices.register"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/directories/{id}/rotate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Give a directory a new token, which ends the old one
         * @description A directory invites and deactivates people, and its groups give roles. So this also needs the rights to do that throughout the billing entity, and makes you its owner.
         *
         *     Needs `manage:integration`.
         */
        post: operations["identity.rotate-directory"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/directories/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a directory
         * @description Needs `manage:integration`.
         */
        get: operations["identity.get-directory"];
        put?: never;
        post?: never;
        /**
         * Disconnect a directory
         * @description Its token ends, and so do the roles that its groups gave. The people that it invited stay.
         *
         *     Needs `manage:integration`.
         */
        delete: operations["identity.delete-directory"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/directories": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List directories, oldest first
         * @description Needs `manage:integration`.
         */
        get: operations["identity.list-directories"];
        put?: never;
        /**
         * Connect a SCIM directory to a billing entity
         * @description A directory invites and deactivates people, and its groups give roles. So this also needs the rights to do that throughout the billing entity, and makes you its owner.
         *
         *     Needs `manage:integration`.
         */
        post: operations["identity.create-directory"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Follow procedure events, as server-sent events
         * @description Each message holds a `PublicEvent` of a procedure that you can view. Send `Last-Event-ID` to resume. The stream ends when your rights change. With `Accept: text/event-stream`, a 429 or 5xx comes as a stream that ends at once, so that an EventSource tries again.
         *
         *     Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["gateway.follow-events"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/facilities/{id}/logo": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download the report logo of a facility
         * @description Needs `view-facility:businessunit`.
         */
        get: operations["business-units.get-facility-logo"];
        /**
         * Set the report logo of a facility
         * @description PNG or JPEG, told by content, of up to 2000 pixels a side. A lab with no logo uses its facility's.
         *
         *     Needs `create-edit-facility:businessunit`.
         */
        put: operations["business-units.set-facility-logo"];
        post?: never;
        /**
         * Stop using the report logo of a facility
         * @description Reports that are already signed keep it.
         *
         *     Needs `create-edit-facility:businessunit`.
         */
        delete: operations["business-units.clear-facility-logo"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/facilities/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a facility
         * @description Needs `view-facility:businessunit`.
         */
        get: operations["business-units.get-facility"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change a facility
         * @description Needs `create-edit-facility:businessunit`.
         */
        patch: operations["business-units.edit-facility"];
        trace?: never;
    };
    "/v1/facilities": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List and search the facilities in reach
         * @description Needs `view-facility:businessunit`.
         */
        get: operations["business-units.list-facilities"];
        put?: never;
        /**
         * Create a facility
         * @description Needs `create-edit-facility:businessunit`.
         */
        post: operations["business-units.create-facility"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fhir/Device/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read one FHIR Device
         * @description Needs `view-devices:businessunit`.
         */
        get: operations["integrations.read-fhir-device"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fhir/Device": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search FHIR Devices
         * @description Needs `view-devices:businessunit`.
         */
        get: operations["integrations.search-fhir-device"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fhir/DiagnosticReport/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read one FHIR DiagnosticReport
         * @description Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["integrations.read-fhir-diagnostic-report"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fhir/DiagnosticReport": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search FHIR DiagnosticReports
         * @description Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["integrations.search-fhir-diagnostic-report"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fhir/Observation/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read one FHIR Observation
         * @description Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["integrations.read-fhir-observation"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fhir/Observation": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search FHIR Observations
         * @description Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["integrations.search-fhir-observation"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fhir/Patient/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read one FHIR Patient
         * @description Needs `view:patient`.
         */
        get: operations["integrations.read-fhir-patient"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fhir/Patient": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search FHIR Patients
         * @description Needs `view:patient`.
         */
        get: operations["integrations.search-fhir-patient"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fhir/ServiceRequest/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read one FHIR ServiceRequest
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["integrations.read-fhir-service-request"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fhir/ServiceRequest": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search FHIR ServiceRequests
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["integrations.search-fhir-service-request"];
        put?: never;
        /**
         * Order a study with a FHIR ServiceRequest
         * @description Needs `enrol-on-device-holter:procedure` or `create:procedure`.
         */
        post: operations["integrations.create-fhir-service-request"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fhir/StructureDefinition/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the definition of one of BeatBox's FHIR extensions
         * @description Needs no login.
         */
        get: operations["integrations.read-fhir-extension"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/fhir/metadata": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the FHIR server's CapabilityStatement
         * @description Needs no login.
         */
        get: operations["integrations.get-fhir-capabilities"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/figures/finalised": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Finalised procedures by billing entity and month
         * @description Over the procedures that you may view. Each counts once, in the month of its first signature by its lab's clock.
         *
         *     Needs `view-billing-entity:businessunit`.
         */
        get: operations["reporting.list-finalised-counts"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/figures/turnaround": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Volumes and turnaround times by lab and type
         * @description Over the procedures that you may view and that were enrolled in the period.
         *
         *     Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["reporting.list-turnaround"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/group-mappings/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a group mapping
         * @description Needs `view:user`.
         */
        get: operations["identity.get-group-mapping"];
        put?: never;
        post?: never;
        /**
         * Remove a group mapping
         * @description Those who held the role through it have lost it by the time that this answers.
         *
         *     Needs `edit:user`.
         */
        delete: operations["identity.delete-group-mapping"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/group-mappings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the group mappings in reach
         * @description Needs `view:user`.
         */
        get: operations["identity.list-group-mappings"];
        put?: never;
        /**
         * Give a role at a unit to a group's members
         * @description It needs all that inviting someone to that role needs, and never applies to its owner. A directory's members get the role at once, and a provider's at their next login. A billing entity has up to 500.
         *
         *     Needs `edit:user`.
         */
        post: operations["identity.create-group-mapping"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/held-messages/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a held message
         * @description Needs `view:patient`.
         */
        get: operations["procedures.get-held-message"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Dismiss a held message, or have its connector try it again
         * @description Needs `edit:patient`.
         */
        patch: operations["procedures.settle-held-message"];
        trace?: never;
    };
    "/v1/held-messages": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the messages that wait for a person or are being retried, oldest first
         * @description Needs `view:patient`.
         */
        get: operations["procedures.list-held-messages"];
        put?: never;
        /**
         * Leave a hospital's message for a person
         * @description The same `digest` again is the same item, which waits again if it was being retried.
         *
         *     Needs `create:patient`.
         */
        post: operations["procedures.hold-message"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/hl7-destinations/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read an HL7 destination
         * @description Needs `manage:integration`.
         */
        get: operations["integrations.get-hl7-destination"];
        put?: never;
        post?: never;
        /**
         * Delete an HL7 destination, with its deliveries
         * @description Needs `manage:integration`.
         */
        delete: operations["integrations.delete-hl7-destination"];
        options?: never;
        head?: never;
        /**
         * Change, pause or resume an HL7 destination
         * @description Deliveries that wait for a retry are tried at once.
         *
         *     Needs `manage:integration`.
         */
        patch: operations["integrations.edit-hl7-destination"];
        trace?: never;
    };
    "/v1/hl7-destinations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the HL7 destinations in reach
         * @description Needs `manage:integration`.
         */
        get: operations["integrations.list-hl7-destinations"];
        put?: never;
        /**
         * Send a unit's signed reports to an HL7 v2 receiver, as ORU^R01 over MLLP
         * @description You must be able to open and download the reports of its types of procedure throughout the unit.
         *
         *     Needs `manage:integration`.
         */
        post: operations["integrations.create-hl7-destination"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/identity-providers/{id}/identities/{userId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Remove a person's link to a provider
         * @description Their logins through it end, and the roles that its groups gave are taken. They can link again.
         *
         *     Needs `manage:integration`.
         */
        delete: operations["identity.unlink-identity"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/identity-providers/{id}/identities": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the people who are linked to a provider
         * @description Needs `manage:integration`.
         */
        get: operations["identity.list-identities"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/identity-providers/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read an identity provider
         * @description Needs `manage:integration`.
         */
        get: operations["identity.get-provider"];
        put?: never;
        post?: never;
        /**
         * Remove an identity provider
         * @description Its logins and links end, and the roles that its groups gave are taken.
         *
         *     Needs `manage:integration`.
         */
        delete: operations["identity.delete-provider"];
        options?: never;
        head?: never;
        /**
         * Change an identity provider, or require it
         * @description Each emergency admin needs a password and an authenticator. To require the provider, one of them must be able to lift the requirement. It binds open logins before this answers.
         *
         *     Needs `manage:integration`.
         */
        patch: operations["identity.edit-provider"];
        trace?: never;
    };
    "/v1/identity-providers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the identity providers in reach
         * @description Needs `manage:integration`.
         */
        get: operations["identity.list-providers"];
        put?: never;
        /**
         * Set up single sign-on for a billing entity
         * @description A billing entity has one provider, whose name and issuer never change. Its discovery document is read now. Register `/v1/auth/sso/{name}/callback` with it as the redirect URI.
         *
         *     Needs `manage:integration`.
         */
        post: operations["identity.create-provider"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/inbox/{id}/assign": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * File a waiting or discarded recording
         * @description Name an order, an enrolled procedure, or a patient to enrol. The wrong-patient guard applies.
         *
         *     Needs `get-data-holter:procedure` or `create:procedure`.
         */
        post: operations["procedures.assign-inbox-item"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/inbox/{id}/discard": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Take a recording off the list. Its files are kept
         * @description Needs `get-data-holter:procedure` or `create:procedure`.
         */
        post: operations["procedures.discard-inbox-item"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/inbox/{id}/files/{fileId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download a file of the inbox, exactly as it came
         * @description Needs `download-raw-data-holter:procedure` or `create:procedure`.
         */
        get: operations["procedures.download-inbox-file"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/inbox/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read an item of the inbox
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.get-inbox-item"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/inbox": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the recordings that wait for a person, newest first
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.list-inbox"];
        put?: never;
        /**
         * Upload a recording without naming its procedure
         * @description It is filed if its accession number, or its record number and birth date, match one open order. Otherwise it waits, even if it cannot be read. The same files again are the same item.
         *
         *     Needs `get-data-holter:procedure` or `create:procedure`.
         */
        post: operations["procedures.add-to-inbox"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/jobs/claim": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Claim the centre's next job, taking tenants in turn
         * @description Only for a processing centre's own credentials.
         *
         *     Needs a login, and no permission.
         */
        post: operations["analysis.claim-job"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/jobs/{id}/extend": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Extend a job's lease, counted from now
         * @description Only for a processing centre's own credentials.
         *
         *     Needs a login, and no permission.
         */
        post: operations["analysis.extend-job"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/jobs/{id}/failure": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Answer that a recording could not be analysed
         * @description Only for a processing centre's own credentials.
         *
         *     Needs a login, and no permission.
         */
        post: operations["analysis.fail-job"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/jobs/{id}/files/{index}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download one of a job's files, as it was uploaded
         * @description Only for a processing centre's own credentials.
         *
         *     Needs a login, and no permission.
         */
        get: operations["analysis.download-job-file"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/jobs/{id}/result": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Answer a job with findings and a PDF
         * @description Only for a processing centre's own credentials.
         *
         *     Needs a login, and no permission.
         */
        post: operations["analysis.complete-job"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/jobs/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a claimed job
         * @description Only for a processing centre's own credentials.
         *
         *     Needs a login, and no permission.
         */
        get: operations["analysis.get-job"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/labs/{id}/colleagues": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the active people who can review or confirm in a lab
         * @description Needs `request-review:reportpage` or `confirm-on-behalf:reportpage`.
         */
        get: operations["identity.list-colleagues"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/labs/{id}/logo": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download the report logo of a lab
         * @description Needs `view-lab:businessunit`.
         */
        get: operations["business-units.get-lab-logo"];
        /**
         * Set the report logo of a lab
         * @description PNG or JPEG, told by content, of up to 2000 pixels a side. A lab with no logo uses its facility's.
         *
         *     Needs `create-edit-lab:businessunit`.
         */
        put: operations["business-units.set-lab-logo"];
        post?: never;
        /**
         * Stop using the report logo of a lab
         * @description Reports that are already signed keep it.
         *
         *     Needs `create-edit-lab:businessunit`.
         */
        delete: operations["business-units.clear-lab-logo"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/labs/{id}/test-codes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read which test codes mean which type of study
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.get-test-codes"];
        /**
         * Replace a lab's test codes
         * @description LOINC 11524-6 is a resting ECG unless the table says otherwise.
         *
         *     Needs `create-edit-lab:businessunit`.
         */
        put: operations["procedures.set-test-codes"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/labs/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a lab
         * @description Needs `view-lab:businessunit`.
         */
        get: operations["business-units.get-lab"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change a lab
         * @description Needs `create-edit-lab:businessunit`.
         */
        patch: operations["business-units.edit-lab"];
        trace?: never;
    };
    "/v1/labs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List and search the labs in reach
         * @description Needs `view-lab:businessunit`.
         */
        get: operations["business-units.list-labs"];
        put?: never;
        /**
         * Create a lab
         * @description Needs `create-edit-lab:businessunit`.
         */
        post: operations["business-units.create-lab"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/ability": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read your CASL rules
         * @description Packed, for `unpackRules`. A permission `action:subject` is that action on that subject, with conditions on `unitPath`.
         *
         *     Needs a login, and no permission.
         */
        get: operations["identity.get-my-ability"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/change-password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Change your password
         * @description Ends your other logins. A wrong current password is 403 `wrong-password`.
         *
         *     Needs a login, and no permission.
         */
        post: operations["identity.change-password"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/labs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List and search your own labs
         * @description Every lab at or below a unit that you have access to.
         *
         *     Needs a login, and no permission.
         */
        get: operations["business-units.list-my-labs"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/login": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read what this login opens
         * @description Needs a login, and no permission.
         */
        get: operations["identity.get-my-login"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/logins/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * End one of your logins
         * @description Needs a login, and no permission.
         */
        delete: operations["identity.end-my-login"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/logins": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your logins, newest first
         * @description A login through a provider sees only the others through that provider.
         *
         *     Needs a login, and no permission.
         */
        get: operations["identity.list-my-logins"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/permissions/{permission}/{unitId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Ask why you have or lack a permission at a unit
         * @description Needs a login, and no permission.
         */
        get: operations["identity.explain-my-permission"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/permissions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your permissions at a unit
         * @description Needs a login, and no permission.
         */
        get: operations["identity.get-my-permissions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/reauthenticate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Make a password login fresh, for a lab that asks for that before signing
         * @description With an authenticator and no `code`, it is 403 `totp-required`. A login through a provider starts anew.
         *
         *     Needs a login, and no permission.
         */
        post: operations["identity.reauthenticate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/totp/confirm": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Finish enrolling an authenticator
         * @description Ends your other logins; this one goes on, with all its rights. A wrong code is 403 `wrong-code`.
         *
         *     Needs a login, and no permission.
         */
        post: operations["identity.confirm-totp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/totp/disable": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Remove your authenticator
         * @description Where a billing entity requires one, you must then enrol another before you do anything else.
         *
         *     Needs a login, and no permission.
         */
        post: operations["identity.disable-totp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/totp/recovery-codes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Replace your recovery codes
         * @description Needs a login, and no permission.
         */
        post: operations["identity.renew-recovery-codes"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/totp": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read whether you have an authenticator, and whether you must
         * @description Needs a login, and no permission.
         */
        get: operations["identity.get-my-totp"];
        put?: never;
        /**
         * Start to enrol an authenticator
         * @description Nothing changes until a code is confirmed. A wrong password is 403 `wrong-password`.
         *
         *     Needs a login, and no permission.
         */
        post: operations["identity.start-totp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read your own profile
         * @description Needs a login, and no permission.
         */
        get: operations["identity.get-me"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change your own details
         * @description Needs a login, and no permission.
         */
        patch: operations["identity.edit-me"];
        trace?: never;
    };
    "/v1/orders/{id}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Cancel an open order
         * @description For one that is enrolled, reject its procedure first.
         *
         *     Needs `enrol-on-device-holter:procedure` or `create:procedure`.
         */
        post: operations["procedures.cancel-order"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/orders/{id}/enrol": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Enrol the patient of an open order
         * @description Needs `enrol-on-device-holter:procedure` or `create:procedure`.
         */
        post: operations["procedures.enrol-order"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/orders/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read an order
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.get-order"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change an open order
         * @description Needs `enrol-on-device-holter:procedure` or `create:procedure`.
         */
        patch: operations["procedures.edit-order"];
        trace?: never;
    };
    "/v1/orders": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List orders, newest first
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.search-orders"];
        put?: never;
        /**
         * Order a study
         * @description Needs `enrol-on-device-holter:procedure` or `create:procedure`.
         */
        post: operations["procedures.place-order"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/organisations/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read an organisation
         * @description Needs `view-organisation:businessunit`.
         */
        get: operations["business-units.get-organisation"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change an organisation
         * @description Needs `create-edit-organisation:businessunit`.
         */
        patch: operations["business-units.edit-organisation"];
        trace?: never;
    };
    "/v1/organisations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List and search the organisations in reach
         * @description Needs `view-organisation:businessunit`.
         */
        get: operations["business-units.list-organisations"];
        put?: never;
        /**
         * Create an organisation
         * @description Needs `create-edit-organisation:businessunit`.
         */
        post: operations["business-units.create-organisation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/patients/likely-duplicates": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Look for likely duplicates of a patient
         * @description Up to 10 patients of the lab's tenant that you may view.
         *
         *     Needs `view:patient`.
         */
        get: operations["patients.list-likely-duplicates"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/patients/names": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the names of patients
         * @description Those that you may not view are left out. A merged record has its own name.
         *
         *     Needs `view:patient`.
         */
        get: operations["patients.list-names"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/patients/{id}/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a patient's earlier details
         * @description Each change with its author, newest first. A merged record keeps its own.
         *
         *     Needs `view:patient`.
         */
        get: operations["patients.list-events"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/patients/{id}/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export all of a patient
         * @description A streamed zip of FHIR, PDFs and raw files. `manifest.json` names what you were not allowed to read.
         *
         *     Needs `export:patient`.
         */
        get: operations["gateway.export-patient"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/patients/{id}/link": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Link a patient to their record in another lab
         * @description It needs the permission in both labs, which must be of one tenant. It gives nobody more to see.
         *
         *     Needs `merge:patient`.
         */
        post: operations["patients.link"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/patients/{id}/merge": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Merge a duplicate into a patient
         * @description Both must be of one lab. Its procedures move, and its id and record number lead to this patient.
         *
         *     Needs `merge:patient`.
         */
        post: operations["patients.merge"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/patients/{id}/procedures/{procedureId}/reject": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Reject a procedure from the patient's record, before it is sent or reported
         * @description Needs `reject:patient`.
         */
        post: operations["procedures.reject-from-patient"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/patients/{id}/procedures/{procedureId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change the details taken at enrolment from the patient's record, before it is sent or reported
         * @description Needs `edit:patient`.
         */
        patch: operations["procedures.edit-from-patient"];
        trace?: never;
    };
    "/v1/patients/{id}/procedures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a patient's procedures, newest first
         * @description With those of linked records that you may view.
         *
         *     Needs `view:patient`.
         */
        get: operations["procedures.list-of-patient"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/patients/{id}/records": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a patient's merged and linked records
         * @description Only those that you may view.
         *
         *     Needs `view:patient`.
         */
        get: operations["patients.list-other-records"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/patients/{id}/unlink": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Unlink a patient from their records in other labs
         * @description Needs `merge:patient`.
         */
        post: operations["patients.unlink"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/patients/{id}/unmerge": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Undo a merge of patients
         * @description The duplicate gets back the procedures that it brought.
         *
         *     Needs `merge:patient`.
         */
        post: operations["patients.unmerge"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/patients/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a patient
         * @description The id of a merged record gives the patient that it was merged into, who has another `id`.
         *
         *     Needs `view:patient`.
         */
        get: operations["patients.get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change a patient
         * @description Only the fields given change, and null clears an optional one. A correction of identity carries into signed reports.
         *
         *     Needs `edit:patient`.
         */
        patch: operations["patients.edit"];
        trace?: never;
    };
    "/v1/patients": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List and search patients, by last name
         * @description Needs `view:patient`.
         */
        get: operations["patients.list"];
        put?: never;
        /**
         * Register a patient
         * @description Needs `create:patient`.
         */
        post: operations["patients.create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export the worklist as CSV
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.export"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/bulk-reject": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Reject up to 500 procedures
         * @description Needs `bulk-reject:procedure`.
         */
        post: operations["procedures.bulk-reject"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/bulk-send": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send up to 500 Holter recordings for analysis
         * @description Needs `bulk-send-holter:procedure`.
         */
        post: operations["procedures.bulk-send"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/counts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Count the rows of the worklist by status
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.count"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/acknowledge": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Record that the referring doctor was told, or that a repeat request is being followed up
         * @description Needs `acknowledge:procedure`.
         */
        post: operations["procedures.acknowledge"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/analysis": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Attach the lab's own analysis of a Holter recording: a PDF, and findings as JSON
         * @description Needs `submit-analysis:procedure`.
         */
        post: operations["procedures.analysis"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/beat-traces": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the second around each of many beats, to overlay them or show them side by side
         * @description Each starts 0.4 s before its beat, with nulls where that is outside the recording.
         *
         *     Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["analysis.get-beat-traces"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/beats.atr": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download the beats and rhythms as a WFDB annotation file
         * @description Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["analysis.download-annotations"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/beats": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the beats that the built-in analysis found, as they have been edited
         * @description Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["analysis.list-beats"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/cancel-repeat": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Withdraw a repeat request
         * @description Needs `cancel-repeat:procedure`.
         */
        post: operations["procedures.cancel-repeat"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/comparison": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Compare the findings with those of the patient's earlier study
         * @description Studies are ordered by the recording's start, else the hook-up, else the enrolment. Rejected, retracted and repeated ones are left out.
         *
         *     Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["procedures.compare"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/complete-review": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Close a review that someone else asked for
         * @description Needs `review-completed:reportpage`.
         */
        post: operations["procedures.complete-review"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/conclusion/aids": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a first draft of the conclusion, and the lab's phrases
         * @description Nothing is stored: a person chooses what goes into the conclusion.
         *
         *     Needs `edit-conclusion:reportpage`.
         */
        get: operations["procedures.get-conclusion-aids"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/conclusion": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Write the report's conclusion
         * @description Needs `edit-conclusion:reportpage`.
         */
        put: operations["procedures.edit-conclusion"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/conclusions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read every conclusion that was saved, oldest first
         * @description Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["procedures.list-conclusions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/confirm": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Sign the report
         * @description Needs `confirm-holter:reportpage` or `confirm-ecg:reportpage` or `confirm-abp:reportpage` or `confirm-on-behalf:reportpage`.
         */
        post: operations["procedures.confirm"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/documents/{fileId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download a support document
         * @description Needs `download-supporting-document:procedure`.
         */
        get: operations["procedures.download-document"];
        put?: never;
        post?: never;
        /**
         * Remove a support document
         * @description Once a report was signed, the document is withdrawn instead: it leaves the list, and can still be downloaded.
         *
         *     Needs `delete-supporting-documents:procedure`.
         */
        delete: operations["procedures.delete-document"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/documents": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a procedure's support documents, of which it may have 100
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.list-documents"];
        put?: never;
        /**
         * Attach a support document: PDF, PNG or JPEG
         * @description Needs `upload-supporting-document:procedure`.
         */
        post: operations["procedures.upload-document"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/edits/redo": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Make the last request that was undone again
         * @description Needs `edit-conclusion:reportpage`.
         */
        post: operations["procedures.redo-edit"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/edits/undo": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Undo the last request of edits, whoever made it
         * @description Needs `edit-conclusion:reportpage`.
         */
        post: operations["procedures.undo-edit"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/edits": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the log of edits, oldest first
         * @description A page of large requests may be shorter than the limit.
         *
         *     Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["procedures.list-edits"];
        put?: never;
        /**
         * Correct the findings
         * @description The edits are made in order, all or none, and the findings reflect them by the time of the reply.
         *
         *     Needs `edit-conclusion:reportpage`.
         */
        post: operations["procedures.edit-findings"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a procedure's history, oldest first
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.list-events"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/holter-events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List all the events of a Holter study
         * @description Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["analysis.list-holter-events"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/intervals": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the interval histogram and the Poincaré plot of all beats, or of those that match a filter
         * @description Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["analysis.get-intervals"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/mark-immediate-attention": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Flag a result that the referring doctor must act on at once
         * @description Needs `mark-as-immediate-attention:reportpage`.
         */
        post: operations["procedures.mark-immediate-attention"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/mark-reviewed": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Record the review that the lab requires before signing
         * @description Needs `review-completed:reportpage`.
         */
        post: operations["procedures.mark-reviewed"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/mark-urgent-from-report": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Set or clear the urgent flag from the report page
         * @description Needs `mark-as-urgent:reportpage`.
         */
        post: operations["procedures.mark-urgent-from-report"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/mark-urgent": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Set or clear the urgent flag from the worklist
         * @description Needs `mark-as-urgent:procedure`.
         */
        post: operations["procedures.mark-urgent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/matching-beats": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the beats of a template, or those that match a filter
         * @description The same filter in an edit acts on exactly these beats.
         *
         *     Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["analysis.list-matching-beats"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/move-recording": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Move an unsigned procedure's recording to another patient of its lab
         * @description Answers with the procedure that now has it. This one is `enrolled` again.
         *
         *     Needs `get-data-holter:procedure` or `create:procedure`.
         */
        post: operations["procedures.move-recording"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/notes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the entries of a procedure's history that have a note, oldest first
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.list-notes"];
        put?: never;
        /**
         * Write a note on a procedure
         * @description Needs `edit:procedure`.
         */
        post: operations["procedures.add-note"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/raw-data/{fileId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download one file of the recording, exactly as it was uploaded
         * @description The procedure's `recording.files` gives the ids, as do those of its replaced recordings.
         *
         *     Needs `download-raw-data-holter:procedure` or `create:procedure`.
         */
        get: operations["procedures.download-raw-data"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/recording/from-uploads": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Make finished uploads the recording of their procedure
         * @description After a refusal the uploads remain, so they can be submitted again with other fields.
         *
         *     Needs `get-data-holter:procedure` or `create:procedure`.
         */
        post: operations["gateway.submit-uploads"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/recording": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Upload the files of a recording, or a zip of them
         * @description Needs `get-data-holter:procedure` or `create:procedure`.
         */
        post: operations["procedures.recording"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/reject": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Reject a procedure
         * @description Needs `reject:procedure`.
         */
        post: operations["procedures.reject"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/related": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The patient's four latest other studies, apart from rejected and retracted ones
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.list-related"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/repeat": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Ask for the procedure to be done again
         * @description Needs `repeat:procedure`.
         */
        post: operations["procedures.repeat"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/replaced-recordings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the recordings that a procedure had before, oldest first
         * @description One that was moved to another procedure, or that is now on another patient, is not listed.
         *
         *     Needs `download-raw-data-holter:procedure` or `create:procedure`.
         */
        get: operations["procedures.list-replaced-recordings"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/report.pdf": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download the report
         * @description The signed PDF of a finalised procedure, whose bytes never change. Before that, a PDF marked as a draft. A rejected, repeated or retracted one is marked so, unless `version` asks for the bytes as signed.
         *
         *     Needs `download-report:procedure`.
         */
        get: operations["reporting.download-report"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/report": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Open the report page
         * @description The procedure as it is now, with the patient, details, findings and conclusion of the version shown. While it is being revised, a signed version comes with the `version` that signed it, which can confirm nothing.
         *
         *     Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["reporting.get-report"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/request-review": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Ask for a review
         * @description Needs `request-review:reportpage`.
         */
        post: operations["procedures.request-review"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/resend": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a Holter recording to the processing centre again
         * @description Needs `resend-holter:procedure`.
         */
        post: operations["procedures.resend"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/retract": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Withdraw a signed report for good, and tell all who were sent it
         * @description Needs `confirm-holter:reportpage` or `confirm-ecg:reportpage` or `confirm-abp:reportpage` or `confirm-on-behalf:reportpage`.
         */
        post: operations["procedures.retract"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/revise": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Reopen a signed report
         * @description Needs `revise:procedure`.
         */
        post: operations["procedures.revise"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/rhythms": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the stretches that are unreadable or not in sinus rhythm, in time order
         * @description Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["analysis.list-rhythms"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/send-for-analysis": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a Holter recording to the lab's processing centre
         * @description Needs `send-for-analysis-holter:procedure`.
         */
        post: operations["procedures.send-for-analysis"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/strips": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the report's strips, in order
         * @description The edit `set-strips` takes their `kind`, `seconds` and `caption`.
         *
         *     Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["analysis.list-strips"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/templates": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the groups of beats that share a shape, the largest first
         * @description Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["analysis.list-templates"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/unreject": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Undo a rejection
         * @description Needs `unreject:procedure`.
         */
        post: operations["procedures.unreject"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/uploads/{uploadId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Do what `X-HTTP-Method-Override` names, for a client that cannot send PATCH or DELETE
         * @description Needs `get-data-holter:procedure` or `create:procedure`.
         */
        post: operations["gateway.override-upload-method"];
        /**
         * Give up an upload, and remove its bytes
         * @description Needs `get-data-holter:procedure` or `create:procedure`.
         */
        delete: operations["gateway.cancel-upload"];
        options?: never;
        /**
         * Read how much of an upload has arrived, as `Upload-Offset`
         * @description Needs `get-data-holter:procedure` or `create:procedure`.
         */
        head: operations["gateway.get-upload-offset"];
        /**
         * Send more of an upload
         * @description The body is the bytes from `Upload-Offset` on, as `application/offset+octet-stream`.
         *
         *     Needs `get-data-holter:procedure` or `create:procedure`.
         */
        patch: operations["gateway.continue-upload"];
        trace?: never;
    };
    "/v1/procedures/{id}/uploads": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Start a resumable upload of one file of a recording
         * @description tus 1.0.0. Send `Tus-Resumable`, `Upload-Length`, and `Upload-Metadata` with a `filename`, and the key `replaces` if it will be submitted with a `replaceReason`. `Location` is the upload, which only you can use, for 24 hours.
         *
         *     Needs `get-data-holter:procedure` or `create:procedure`.
         */
        post: operations["gateway.start-upload"];
        delete?: never;
        /**
         * Read which version and extensions of tus are served
         * @description Needs no login.
         */
        options: operations["gateway.describe-uploads"];
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/waveform": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a time window of a Holter or ECG recording
         * @description Up to 100000 points over all leads. Below the recording's own rate, each pair of points is the lowest and highest sample of its stretch, so no peak is lost.
         *
         *     Needs `view-reporting-holter:reportpage` or `view-reporting-ecg:reportpage` or `view-reporting-abp:reportpage`.
         */
        get: operations["analysis.get-waveform"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}/withdraw-review": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Withdraw your own request for a review
         * @description Needs `request-review:reportpage`.
         */
        post: operations["procedures.withdraw-review"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/procedures/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a procedure
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change a procedure's details
         * @description Needs `edit:procedure`.
         */
        patch: operations["procedures.edit"];
        trace?: never;
    };
    "/v1/procedures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the worklist
         * @description Needs `view-holter:procedure` or `view-ecg:procedure` or `view-abp:procedure`.
         */
        get: operations["procedures.list"];
        put?: never;
        /**
         * Enrol a patient
         * @description Needs `enrol-on-device-holter:procedure` or `create:procedure`.
         */
        post: operations["procedures.create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/processing-centres/{id}/credentials": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read whether a processing centre has credentials
         * @description Needs `create-edit-processing-centre:businessunit`.
         */
        get: operations["identity.get-centre-credentials"];
        put?: never;
        /**
         * Issue or rotate a processing centre's credentials
         * @description Needs `create-edit-processing-centre:businessunit`.
         */
        post: operations["identity.issue-centre-credentials"];
        /**
         * Revoke a processing centre's credentials
         * @description Needs `create-edit-processing-centre:businessunit`.
         */
        delete: operations["identity.revoke-centre-credentials"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/processing-centres/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a processing centre
         * @description Needs `create-edit-processing-centre:businessunit`.
         */
        get: operations["business-units.get-centre"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change a processing centre, or who may use it
         * @description Needs `create-edit-processing-centre:businessunit`.
         */
        patch: operations["business-units.edit-centre"];
        trace?: never;
    };
    "/v1/processing-centres": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List and search the processing centres
         * @description Needs `create-edit-processing-centre:businessunit`.
         */
        get: operations["business-units.list-centres"];
        put?: never;
        /**
         * Register an outside processing centre
         * @description Needs `create-edit-processing-centre:businessunit`.
         */
        post: operations["business-units.create-centre"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/roles/{id}/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * See whom a change to an own role would affect, without making it
         * @description A change that would be refused gets the same refusal here. No `permissions` is what deleting leaves.
         *
         *     Needs `assign-permission:user`.
         */
        post: operations["identity.preview-role"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/roles/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read an own role
         * @description Needs `view:user`.
         */
        get: operations["identity.get-role"];
        put?: never;
        post?: never;
        /**
         * Delete an own role, and take it from everyone who holds it
         * @description Needs `assign-permission:user`.
         */
        delete: operations["identity.delete-role"];
        options?: never;
        head?: never;
        /**
         * Rename an own role, or change its permissions
         * @description It binds every holder by the time that it answers. Nobody changes a role's permissions who holds it.
         *
         *     Needs `assign-permission:user`.
         */
        patch: operations["identity.edit-role"];
        trace?: never;
    };
    "/v1/roles": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your billing entities' own roles, by name
         * @description The default roles are in `GET /access/catalogue`.
         *
         *     Needs `view:user`.
         */
        get: operations["identity.list-roles"];
        put?: never;
        /**
         * Add a role to a billing entity
         * @description It can hold only permissions that you could grant throughout the billing entity, and no `assign-` permission.
         *
         *     Needs `assign-permission:user`.
         */
        post: operations["identity.create-role"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/scim/v2/Groups/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a directory's group
         * @description Needs a directory's token.
         */
        get: operations["identity.scim-get-group"];
        /**
         * Replace a directory's group
         * @description Needs a directory's token.
         */
        put: operations["identity.scim-replace-group"];
        post?: never;
        /**
         * Delete a directory's group
         * @description Needs a directory's token.
         */
        delete: operations["identity.scim-delete-group"];
        options?: never;
        head?: never;
        /**
         * Change a directory's group
         * @description Needs a directory's token.
         */
        patch: operations["identity.scim-patch-group"];
        trace?: never;
    };
    "/v1/scim/v2/Groups": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a directory's groups
         * @description Needs a directory's token.
         */
        get: operations["identity.scim-list-groups"];
        put?: never;
        /**
         * Add a directory's group
         * @description Needs a directory's token.
         */
        post: operations["identity.scim-create-group"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/scim/v2/ResourceTypes/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a SCIM resource type
         * @description Needs a directory's token.
         */
        get: operations["identity.scim-get-type"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/scim/v2/ResourceTypes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List SCIM's resource types
         * @description Needs a directory's token.
         */
        get: operations["identity.scim-list-types"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/scim/v2/Schemas/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a SCIM schema
         * @description Needs a directory's token.
         */
        get: operations["identity.scim-get-schema"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/scim/v2/Schemas": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List SCIM's schemas
         * @description Needs a directory's token.
         */
        get: operations["identity.scim-list-schemas"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/scim/v2/ServiceProviderConfig": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read which parts of SCIM are offered
         * @description Needs a directory's token.
         */
        get: operations["identity.scim-get-config"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/scim/v2/Users/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a person for a directory
         * @description Needs a directory's token.
         */
        get: operations["identity.scim-get-user"];
        /**
         * Replace a person from a directory
         * @description Needs a directory's token.
         */
        put: operations["identity.scim-replace-user"];
        post?: never;
        /**
         * Remove a person from a directory
         * @description Needs a directory's token.
         */
        delete: operations["identity.scim-delete-user"];
        options?: never;
        head?: never;
        /**
         * Change a person from a directory
         * @description Needs a directory's token.
         */
        patch: operations["identity.scim-patch-user"];
        trace?: never;
    };
    "/v1/scim/v2/Users": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a tenant's people for its directory
         * @description Needs a directory's token.
         */
        get: operations["identity.scim-list-users"];
        put?: never;
        /**
         * Invite a person from a directory
         * @description Needs a directory's token.
         */
        post: operations["identity.scim-create-user"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/service-accounts/{id}/revoke": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Revoke a service account for good
         * @description Needs `manage:integration`.
         */
        post: operations["identity.revoke-service-account"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/service-accounts/{id}/roles/{role}/{unitId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Give a service account a role
         * @description Needs `manage:integration`.
         */
        put: operations["identity.give-service-account-role"];
        post?: never;
        /**
         * Take a role from a service account
         * @description Needs `manage:integration`.
         */
        delete: operations["identity.take-service-account-role"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/service-accounts/{id}/rotate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Give a service account a new secret
         * @description Whoever has the secret has its roles, so this needs the right to assign each of them, and makes you its owner.
         *
         *     Needs `manage:integration`.
         */
        post: operations["identity.rotate-service-account"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/service-accounts/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a service account
         * @description Needs `manage:integration`.
         */
        get: operations["identity.get-service-account"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/service-accounts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the service accounts in reach
         * @description Needs `manage:integration`.
         */
        get: operations["identity.list-service-accounts"];
        put?: never;
        /**
         * Create a service account
         * @description Each role is held at its unit or below, and needs the permission that gives it to a person. It has your denies, and ends when your rights expire.
         *
         *     Needs `manage:integration`.
         */
        post: operations["identity.create-service-account"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/units/tree": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the units in reach as a tree
         * @description Up to 2000 units, the higher levels first. If it is truncated, ask again with a `rootId`.
         *
         *     Needs `view-lab:businessunit` or `view-facility:businessunit` or `view-organisation:businessunit` or `view-billing-entity:businessunit`.
         */
        get: operations["business-units.get-tree"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/units": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Search the units in reach, of every level
         * @description Needs `view-lab:businessunit` or `view-facility:businessunit` or `view-organisation:businessunit` or `view-billing-entity:businessunit`.
         */
        get: operations["business-units.search-units"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{id}/access/{unitId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Give a user access to a unit
         * @description Also needs `edit:user` at the unit.
         *
         *     Needs `assign-lab-access:user`.
         */
        put: operations["identity.give-access"];
        post?: never;
        /**
         * Remove a user's access to a unit, with the roles and overrides that depend on it
         * @description Also needs `edit:user` at the unit.
         *
         *     Needs `assign-lab-access:user`.
         */
        delete: operations["identity.take-access"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{id}/activate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Reactivate a user in your billing entity
         * @description Needs `edit:user`.
         */
        post: operations["identity.activate-user"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{id}/deactivate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Deactivate a user in your billing entity
         * @description They go on working in any other, and their logins end with their last. Without `billingEntityId`, the Superuser's call closes the whole account.
         *
         *     Needs `edit:user`.
         */
        post: operations["identity.deactivate-user"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{id}/permissions/{permission}/{unitId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Ask why a user has or lacks a permission at a unit
         * @description Needs `view:user`.
         */
        get: operations["identity.explain-permission"];
        /**
         * Grant or deny a user one permission
         * @description Also needs `edit:user` at the unit, which must lie within the user's access. The permission must be one that you hold there, or part of a role that you may assign there.
         *
         *     Needs `assign-permission:user`.
         */
        put: operations["identity.set-override"];
        post?: never;
        /**
         * Clear a grant or a deny
         * @description Also needs `edit:user` at the unit, which must lie within the user's access. The permission must be one that you hold there, or part of a role that you may assign there.
         *
         *     Needs `assign-permission:user`.
         */
        delete: operations["identity.clear-override"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{id}/permissions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List every permission for a user at a unit, with what decides it
         * @description Needs `view:user`.
         */
        get: operations["identity.explain-permissions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{id}/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * See what a change would add and remove, without making it
         * @description A change that would be refused gets the same refusal here.
         *
         *     Needs `view:user`.
         */
        post: operations["identity.preview-change"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{id}/resend-invitation": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a new invitation link, which ends the old one
         * @description Needs `edit:user`.
         */
        post: operations["identity.resend-invitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{id}/reset-password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Reset a user's password
         * @description Their password stops working, their logins end, and they are mailed a link to set a new one.
         *
         *     Needs `edit:user`.
         */
        post: operations["identity.reset-user-password"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{id}/reset-totp": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Remove a user's authenticator
         * @description For someone who has lost it and their recovery codes. Their logins end, and they are told by mail.
         *
         *     Needs `edit:user`.
         */
        post: operations["identity.reset-user-totp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{id}/roles/{role}/{unitId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Give a user a role, or change when it ends
         * @description Needs the role's `assignedWith` and `edit:user` at the unit, which must lie within the user's access.
         *
         *     Needs `assign-billing-level-admin-role:user` or `assign-org-level-admin-role:user` or `assign-fac-level-admin-role:user` or `assign-lab-level-admin-role:user` or `assign-non-admin-role:user`.
         */
        put: operations["identity.give-role"];
        post?: never;
        /**
         * Take a role from a user
         * @description Needs the role's `assignedWith` and `edit:user` at the unit, which must lie within the user's access.
         *
         *     Needs `assign-billing-level-admin-role:user` or `assign-org-level-admin-role:user` or `assign-fac-level-admin-role:user` or `assign-lab-level-admin-role:user` or `assign-non-admin-role:user`.
         */
        delete: operations["identity.take-role"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a user
         * @description Needs `view:user`.
         */
        get: operations["identity.get-user"];
        put?: never;
        post?: never;
        /**
         * Delete a user who has not accepted their invitation
         * @description Needs `delete:user`.
         */
        delete: operations["identity.delete-user"];
        options?: never;
        head?: never;
        /**
         * Change a user's details
         * @description The title, names and provider number that are given also change their `signature`, unless it is the caller's own.
         *
         *     Needs `edit:user`.
         */
        patch: operations["identity.edit-user"];
        trace?: never;
    };
    "/v1/users": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List and search the users in reach, by last name
         * @description Needs `view:user`.
         */
        get: operations["identity.list-users"];
        put?: never;
        /**
         * Invite a user
         * @description Gives access to the roles' units too, so it also needs `assign-lab-access:user` and each role's `assignedWith` there. The answer is the same whether or not the address has an account.
         *
         *     Needs `create:user`.
         */
        post: operations["identity.invite-user"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhooks/{id}/rotate-secret": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Give a webhook a new secret
         * @description Needs `manage:integration`.
         */
        post: operations["integrations.rotate-webhook-secret"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhooks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a webhook
         * @description Needs `manage:integration`.
         */
        get: operations["integrations.get-webhook"];
        put?: never;
        post?: never;
        /**
         * Delete a webhook, with its deliveries
         * @description Needs `manage:integration`.
         */
        delete: operations["integrations.delete-webhook"];
        options?: never;
        head?: never;
        /**
         * Change, pause or resume a webhook
         * @description Deliveries that wait for a retry are tried at once.
         *
         *     Needs `manage:integration`.
         */
        patch: operations["integrations.edit-webhook"];
        trace?: never;
    };
    "/v1/webhooks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the webhooks in reach
         * @description Needs `manage:integration`.
         */
        get: operations["integrations.list-webhooks"];
        put?: never;
        /**
         * Send a unit's procedure events to a URL
         * @description You must be able to view its types of procedure throughout the unit.
         *
         *     Needs `manage:integration`.
         */
        post: operations["integrations.create-webhook"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        Problem: {
            type: string;
            title: string;
            status: number;
            detail: string;
            /** @description A stable name for the cause, for programs to act on */
            code: string;
            errors?: {
                field: string;
                message: string;
            }[];
            /** @description On a 403, the permission that is missing */
            permission?: string;
            /** @description On a 409, the status that does not allow the action */
            currentStatus?: string;
            /** @description Of a blood pressure table whose columns were not recognised */
            headings?: string[];
            /** @description With `headings`, how this lab last named such columns */
            columns?: components["schemas"]["PressureColumns"];
            /** @description On `wrong-patient`, what the uploaded file says */
            stated?: components["schemas"]["StatedIdentity"];
            retryAfterSeconds?: number;
            traceId?: string;
        };
        PressureColumns: {
            /** @description The date, where it has a column of its own */
            date?: string;
            /** @description The time, or the date and time */
            time?: string;
            /** @description The systolic pressure, or both as 120/80 */
            systolic?: string;
            /** @description The diastolic pressure, or the same heading as the systolic */
            diastolic?: string;
            /** @description The heart rate */
            heartRate?: string;
            /** @description Whether the patient was awake */
            awake?: string;
            /** @description A code or mark for a failed reading */
            error?: string;
        };
        /** @description Whom and what the files of a recording name. */
        StatedIdentity: {
            patientId?: string;
            familyName?: string;
            givenName?: string;
            /** @description Where the file does not say which word is which */
            fullName?: string;
            /** @enum {string} */
            sex?: "female" | "male" | "other";
            /** @description YYYY-MM-DD */
            birthDate?: string;
            accessionNumber?: string;
            deviceSerial?: string;
        };
        Catalogue: {
            roles: {
                id: components["schemas"]["RoleId"];
                label: string;
                /** @description Null for any unit */
                heldAt: ("billing-entity" | "organisation" | "facility" | "lab") | null;
                assignedWith: components["schemas"]["Permission"];
                permissions: components["schemas"]["Permission"][];
                /** @description Whether you may give it at the unit. False without a unit. */
                assignable: boolean;
            }[];
            permissions: {
                name: components["schemas"]["Permission"];
                label: string;
                meaning: string;
                roles: components["schemas"]["RoleId"][];
                /** @description Not part of the published role model */
                extension: boolean;
                superuserOnly: boolean;
                /** @description Whether you may give it at the unit. False without a unit. */
                assignable: boolean;
            }[];
        };
        /** @description A default role, or the id of one of the billing entity's own */
        RoleId: components["schemas"]["Role"] | string;
        /** @enum {string} */
        Role: "billing-entity-admin" | "organisation-admin" | "facility-admin" | "lab-admin" | "doctor" | "cardiac-tech" | "collection-staff" | "reviewer" | "viewer" | "web-upload";
        /** @enum {string} */
        Permission: "create-edit-facility:businessunit" | "create-edit-lab:businessunit" | "create-edit-organisation:businessunit" | "view-billing-entity:businessunit" | "view-facility:businessunit" | "view-lab:businessunit" | "view-organisation:businessunit" | "create-edit-devices:businessunit" | "view-devices:businessunit" | "assign-fac-level-admin-role:user" | "assign-lab-access:user" | "assign-lab-level-admin-role:user" | "assign-non-admin-role:user" | "assign-org-level-admin-role:user" | "assign-permission:user" | "create:user" | "delete:user" | "edit:user" | "view:user" | "create:patient" | "edit:patient" | "reject:patient" | "view:patient" | "acknowledge:procedure" | "bulk-reject:procedure" | "bulk-send-holter:procedure" | "cancel-repeat:procedure" | "delete-supporting-documents:procedure" | "download-raw-data-holter:procedure" | "download-report:procedure" | "download-supporting-document:procedure" | "edit:procedure" | "enrol-on-device-holter:procedure" | "get-data-holter:procedure" | "mark-as-urgent:procedure" | "reject:procedure" | "repeat:procedure" | "resend-holter:procedure" | "revise:procedure" | "send-for-analysis-holter:procedure" | "unreject:procedure" | "upload-supporting-document:procedure" | "view-holter:procedure" | "view-ecg:procedure" | "view-abp:procedure" | "confirm-abp:reportpage" | "confirm-ecg:reportpage" | "confirm-holter:reportpage" | "confirm-on-behalf:reportpage" | "mark-as-urgent:reportpage" | "mark-as-immediate-attention:reportpage" | "request-review:reportpage" | "review-completed:reportpage" | "view-reporting-holter:reportpage" | "view-reporting-ecg:reportpage" | "view-reporting-abp:reportpage" | "create-edit-billing-entity:businessunit" | "create-edit-processing-centre:businessunit" | "assign-billing-level-admin-role:user" | "merge:patient" | "export:patient" | "create:procedure" | "submit-analysis:procedure" | "edit-conclusion:reportpage" | "manage-security:businessunit" | "view:audit" | "manage:integration";
        /** @enum {string} */
        PermissionInput: "create-edit-facility:businessunit" | "create-edit-lab:businessunit" | "create-edit-organisation:businessunit" | "view-billing-entity:businessunit" | "view-facility:businessunit" | "view-lab:businessunit" | "view-organisation:businessunit" | "create-edit-devices:businessunit" | "view-devices:businessunit" | "assign-fac-level-admin-role:user" | "assign-lab-access:user" | "assign-lab-level-admin-role:user" | "assign-non-admin-role:user" | "assign-org-level-admin-role:user" | "assign-permission:user" | "create:user" | "delete:user" | "edit:user" | "view:user" | "create:patient" | "edit:patient" | "reject:patient" | "view:patient" | "acknowledge:procedure" | "bulk-reject:procedure" | "bulk-send-holter:procedure" | "cancel-repeat:procedure" | "delete-supporting-documents:procedure" | "download-raw-data-holter:procedure" | "download-report:procedure" | "download-supporting-document:procedure" | "edit:procedure" | "enrol-on-device-holter:procedure" | "get-data-holter:procedure" | "mark-as-urgent:procedure" | "reject:procedure" | "repeat:procedure" | "resend-holter:procedure" | "revise:procedure" | "send-for-analysis-holter:procedure" | "unreject:procedure" | "upload-supporting-document:procedure" | "view-holter:procedure" | "view-ecg:procedure" | "view-abp:procedure" | "confirm-abp:reportpage" | "confirm-ecg:reportpage" | "confirm-holter:reportpage" | "confirm-on-behalf:reportpage" | "mark-as-urgent:reportpage" | "mark-as-immediate-attention:reportpage" | "request-review:reportpage" | "review-completed:reportpage" | "view-reporting-holter:reportpage" | "view-reporting-ecg:reportpage" | "view-reporting-abp:reportpage" | "create-edit-billing-entity:businessunit" | "create-edit-processing-centre:businessunit" | "assign-billing-level-admin-role:user" | "merge:patient" | "export:patient" | "create:procedure" | "submit-analysis:procedure" | "edit-conclusion:reportpage" | "manage-security:businessunit" | "view:audit" | "manage:integration";
        AccessReviewRow: {
            /**
             * @description An agent has its name in `lastName`, and no address
             * @enum {string}
             */
            kind: "user" | "service-account" | "webhook" | "hl7-destination" | "identity-provider" | "group-mapping" | "directory";
            /**
             * Format: uuid
             * @description The user's id, or the agent's
             */
            userId: string;
            /** @description The name of an agent's owner */
            owner: string | null;
            madeBy: string | null;
            standing: components["schemas"]["Standing"] | null;
            email: string;
            firstName: string;
            lastName: string;
            /** @enum {string} */
            status: "invitation-sent" | "invitation-expired" | "active" | "inactive";
            /** @enum {string} */
            holding: "access" | "role" | "grant" | "deny";
            /** @description The role or the permission. Empty for access. */
            name: string;
            /** @description Only for an own role */
            roleName?: string;
            /** Format: uuid */
            unitId: string;
            /** @enum {string} */
            unitLevel: "billing-entity" | "organisation" | "facility" | "lab";
            unitName: string;
            /** Format: date-time */
            grantedAt: string;
            expiresAt: string | null;
        };
        /**
         * @description `orphaned`: it still works, but its owner has left or lacks the rights for it. `ended`: it waits to be adopted
         * @enum {string}
         */
        Standing: "owned" | "orphaned" | "ended";
        Agent: {
            /**
             * Format: uuid
             * @description The id of the service account, destination or other thing itself
             */
            id: string;
            kind: components["schemas"]["AgentKind"];
            name: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            ownership: components["schemas"]["Ownership"];
            mayAdopt: boolean;
            /** Format: date-time */
            createdAt: string;
        };
        /** @enum {string} */
        AgentKind: "service-account" | "webhook" | "hl7-destination" | "identity-provider" | "group-mapping" | "directory";
        Ownership: {
            /** @description Null if that was not recorded */
            madeBy: components["schemas"]["Actor"] | null;
            /** @description Whoever last set it up, widened it, was shown its secret or adopted it */
            owner: components["schemas"]["Actor"] | null;
            standing: components["schemas"]["Standing"];
            /** @description When its owner's rights expire, and it stops unless it is adopted */
            endsAt: string | null;
        };
        Actor: {
            /** Format: uuid */
            id: string;
            /** @enum {string} */
            kind: "user" | "superuser" | "service-account" | "processing-centre";
            name: string;
        };
        Approval: {
            /** Format: uuid */
            id: string;
            /**
             * @description `lift-deny` clears a deny or, with `expiresAt`, shortens it
             * @enum {string}
             */
            action: "give-role" | "grant" | "lift-deny" | "widen-role" | "end-policy";
            /** @description Whose rights would change */
            user: {
                /** Format: uuid */
                id: string;
                /** @enum {string} */
                kind: "user" | "superuser" | "service-account" | "processing-centre";
                name: string;
                email: string;
            } | null;
            role: components["schemas"]["RoleId"] | null;
            /** @description For an own role */
            roleName: string | null;
            /** @description Those that would be granted, no longer denied, or added to the role */
            permissions: components["schemas"]["Permission"][];
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            expiresAt: string | null;
            /** @description A person, or an agent such as a group mapping */
            askedBy: {
                /** Format: uuid */
                id: string;
                name: string;
            };
            /** Format: date-time */
            askedAt: string;
            mayApprove: boolean;
            mayDecline: boolean;
        };
        LabSummary: {
            /** Format: uuid */
            id: string;
            name: string;
            country: string;
            timeZone: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            requireMedicare: boolean;
            /** @description A closed lab takes no enrolments. All else in it goes on */
            closed: boolean;
        };
        AuditRecord: {
            /** Format: date-time */
            at: string;
            /** @description Null for the system itself, and for a caller who was not signed in */
            actor: components["schemas"]["Actor"] | null;
            action: string;
            /** @enum {string} */
            outcome: "success" | "refused";
            /** @description Empty when the action concerned no single unit */
            unitPath: string[];
            /** @description With an empty `unitPath`, the units of the account, whose admins may read it */
            accountUnits: string[][];
            recordType: string | null;
            recordIds: string[];
            patientIds: string[];
            detail: {
                [key: string]: string;
            };
            address: string | null;
            traceId: string | null;
            /** Format: uuid */
            id: string;
        };
        Tokens: {
            accessToken: string;
            /** @description The life of the access token, in seconds */
            expiresIn: number;
            /** @description Left out with `cookie` */
            refreshToken?: string;
            /** @description Sent with a later login, it keeps other people's wrong guesses from delaying that login */
            deviceToken?: string;
            /** @description Until they enrol at `/me/totp`, all else but `/me` and logout is 403 `totp-enrolment-required` */
            mustEnrolTotp: boolean;
        };
        AvailableCentre: {
            /** Format: uuid */
            id: string;
            name: string;
            enabled: boolean;
        };
        ApprovalPolicy: {
            required: boolean;
            /** @description The request to stop requiring it, if one waits */
            awaitingApproval: string | null;
        };
        BillingEntity: {
            /** Format: uuid */
            id: string;
            /** @enum {string} */
            level: "billing-entity" | "organisation" | "facility" | "lab";
            name: string;
            country: string;
            parentId: string | null;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /** Format: date-time */
            createdAt: string;
            requireTotp: boolean;
        };
        /** @enum {string} */
        ProcedureType: "holter" | "ecg" | "abp";
        Connector: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            labId: string;
            name: string;
            account: components["schemas"]["Actor"];
            /** @description That of its service account. Null if it runs as a person */
            ownership: components["schemas"]["Ownership"] | null;
            /** Format: date-time */
            lastHeardAt: string;
            channels: ("hl7" | "dicom" | "folder")[];
            /** @description Messages and recordings that it has yet to pass on */
            spooled: number;
            /** @description What holds them up */
            fault: string | null;
            senders: {
                /** @enum {string} */
                channel: "hl7" | "dicom" | "folder";
                name: string;
                /** Format: date-time */
                lastHeardAt: string;
            }[];
        };
        Delivery: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            destinationId: string;
            kind: components["schemas"]["DestinationKind"];
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            event: components["schemas"]["PublicEvent"] | components["schemas"]["MergeEvent"];
            status: components["schemas"]["DeliveryStatus"];
            /** @description The latest 20, oldest first */
            attempts: components["schemas"]["DeliveryAttempt"][];
            /** @description Null when finished, or waiting for an earlier event of the procedure */
            nextAttemptAt: string | null;
            /** Format: date-time */
            createdAt: string;
        };
        /** @enum {string} */
        DestinationKind: "webhook" | "hl7";
        PublicEvent: {
            /** @constant */
            specversion: "1.0";
            /**
             * Format: uuid
             * @description The same on every channel and in every retry
             */
            id: string;
            /** @constant */
            source: "/beatbox/procedures";
            /** @enum {string} */
            type: "beatbox.procedure.enrolled.v1" | "beatbox.procedure.data-received.v1" | "beatbox.procedure.sent-for-analysis.v1" | "beatbox.procedure.analysis-failed.v1" | "beatbox.procedure.analysed.v1" | "beatbox.procedure.unreviewed.v1" | "beatbox.procedure.sent-for-review.v1" | "beatbox.procedure.reviewed.v1" | "beatbox.procedure.finalised.v1" | "beatbox.procedure.repeat-requested.v1" | "beatbox.procedure.repeat-received.v1" | "beatbox.procedure.rejected.v1" | "beatbox.procedure.retracted.v1" | "beatbox.procedure.updated.v1";
            /**
             * Format: uuid
             * @description The id of the procedure
             */
            subject: string;
            /** Format: date-time */
            time: string;
            /** @constant */
            datacontenttype: "application/json";
            data: {
                event: components["schemas"]["EventName"];
                /** Format: uuid */
                procedureId: string;
                procedureType: components["schemas"]["ProcedureType"];
                /** @description Counts the procedure's events from 1 */
                sequence: number;
                /** @description As in the procedure's history. New actions may appear */
                action: string;
                status: components["schemas"]["ProcedureStatus"];
                previousStatus: components["schemas"]["ProcedureStatus"] | null;
                urgent: boolean;
                /** @description The number of the latest signed report, or 0 */
                reportVersion: number;
                /** Format: uuid */
                patientId: string;
                /**
                 * Format: uuid
                 * @description With the actions `merge-patient` and `unmerge-patient`
                 */
                previousPatientId?: string;
                /** Format: uuid */
                labId: string;
                /** @description The ids from the billing entity down to the unit */
                unitPath: string[];
            };
        };
        /**
         * @description The status that the procedure entered, or `updated` for a change within one. A reissued report is `finalised` again.
         * @enum {string}
         */
        EventName: "enrolled" | "data-received" | "sent-for-analysis" | "analysis-failed" | "analysed" | "unreviewed" | "sent-for-review" | "reviewed" | "finalised" | "repeat-requested" | "repeat-received" | "rejected" | "retracted" | "updated";
        /** @enum {string} */
        ProcedureStatus: "enrolled" | "data-received" | "sent-for-analysis" | "analysis-failed" | "analysed" | "unreviewed" | "sent-for-review" | "reviewed" | "finalised" | "repeat-requested" | "repeat-received" | "rejected" | "retracted";
        MergeEvent: {
            /** @constant */
            specversion: "1.0";
            /**
             * Format: uuid
             * @description The same on every channel and in every retry
             */
            id: string;
            /** @constant */
            source: "/beatbox/patients";
            /** @enum {string} */
            type: "beatbox.patient.merged.v1" | "beatbox.patient.unmerged.v1";
            /**
             * Format: uuid
             * @description The id of the duplicate
             */
            subject: string;
            /** Format: date-time */
            time: string;
            /** @constant */
            datacontenttype: "application/json";
            data: {
                /** @enum {string} */
                event: "merged" | "unmerged";
                /**
                 * Format: uuid
                 * @description The record that stays in use
                 */
                patientId: string;
                /**
                 * Format: uuid
                 * @description The record that was merged into it, or taken out again
                 */
                duplicateId: string;
                /** @description Rises with each of the duplicate's events, with gaps. The highest stands */
                sequence: number;
                /** Format: uuid */
                labId: string;
                /** @description The ids from the billing entity down to the unit */
                unitPath: string[];
            };
        };
        /** @enum {string} */
        DeliveryStatus: "pending" | "delivered" | "failed";
        DeliveryAttempt: {
            /** Format: date-time */
            at: string;
            delivered: boolean;
            /** @description Such as `HTTP 500` or `ACK AA`. Nothing else of an answer is kept */
            result: string;
            durationMs: number;
        };
        FreeDevice: {
            /** Format: uuid */
            id: string;
            type: components["schemas"]["ProcedureType"];
            model: string;
            serialNumber: string;
        };
        Device: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            labId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            type: components["schemas"]["ProcedureType"];
            manufacturer: string | null;
            model: string;
            serialNumber: string;
            enabled: boolean;
            /** Format: date-time */
            createdAt: string;
            wearer: {
                /** @description Null unless you may view the procedure */
                procedureId: string | null;
                /** @description Null, like the name, unless you may view the patient */
                patientId: string | null;
                patientName: string | null;
                hookUpAt: string | null;
                dueBackAt: string | null;
            } | null;
            /** @description Still worn after its planned duration */
            overdue: boolean;
        };
        DeviceEvent: {
            /** @enum {string} */
            action: "registered" | "edited" | "enabled" | "disabled" | "moved" | "enrolled" | "returned";
            /** Format: date-time */
            at: string;
            actor: components["schemas"]["Actor"] | null;
            /** Format: uuid */
            labId: string;
            procedureId: string | null;
        };
        /** @enum {string} */
        ProcedureTypeInput: "holter" | "ecg" | "abp";
        DirectoryWithToken: {
            /** Format: uuid */
            id: string;
            name: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /** @description The base of its SCIM 2.0 routes */
            url: string;
            ownership: components["schemas"]["Ownership"];
            /** @description How many it has sent */
            groups: number;
            lastUsedAt: string | null;
            /** Format: date-time */
            createdAt: string;
            /** @description Shown only now */
            token: string;
        };
        Directory: {
            /** Format: uuid */
            id: string;
            name: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /** @description The base of its SCIM 2.0 routes */
            url: string;
            ownership: components["schemas"]["Ownership"];
            /** @description How many it has sent */
            groups: number;
            lastUsedAt: string | null;
            /** Format: date-time */
            createdAt: string;
        };
        Facility: {
            /** Format: uuid */
            id: string;
            /** @enum {string} */
            level: "billing-entity" | "organisation" | "facility" | "lab";
            name: string;
            country: string;
            parentId: string | null;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /** Format: date-time */
            createdAt: string;
            hasLogo: boolean;
        };
        FinalisedCount: {
            /** Format: uuid */
            billingEntityId: string;
            billingEntityName: string;
            month: string;
            holter: number;
            ecg: number;
            abp: number;
            total: number;
            /** @description How many of the finalised have since been retracted. They still count */
            retracted: number;
        };
        Turnaround: {
            /** Format: uuid */
            labId: string;
            labName: string;
            type: components["schemas"]["ProcedureType"];
            volumes: {
                enrolled: number;
                finalised: number;
                rejected: number;
                /** @description How many of the finalised have since been retracted. They still count */
                retracted: number;
            };
            /** @description Each step counts from the first time that it happened */
            stages: {
                /** @description From enrolment to the recording */
                recording: components["schemas"]["TurnaroundStage"];
                /** @description From the recording to its send */
                sending: components["schemas"]["TurnaroundStage"];
                /** @description From the send to the analysis */
                analysis: components["schemas"]["TurnaroundStage"];
                /** @description From findings to the signature */
                reporting: components["schemas"]["TurnaroundStage"];
                /** @description From enrolment to the signature */
                total: components["schemas"]["TurnaroundStage"];
            };
        };
        TurnaroundStage: {
            /** @description Procedures that have completed the stage */
            count: number;
            medianSeconds: number | null;
            p90Seconds: number | null;
        };
        GroupMapping: {
            /** Format: uuid */
            id: string;
            group: string;
            role: components["schemas"]["RoleId"];
            /** @description Only for an own role */
            roleName?: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /** @description How many people hold the role through it */
            holders: number;
            ownership: components["schemas"]["Ownership"];
            /** Format: date-time */
            createdAt: string;
        };
        /** @description A default role, or the id of one of the billing entity's own */
        RoleIdInput: components["schemas"]["RoleInput"] | string;
        /** @enum {string} */
        RoleInput: "billing-entity-admin" | "organisation-admin" | "facility-admin" | "lab-admin" | "doctor" | "cardiac-tech" | "collection-staff" | "reviewer" | "viewer" | "web-upload";
        HeldMessage: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            labId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /** @enum {string} */
            status: "waiting" | "retrying" | "applied" | "dismissed";
            digest: string;
            /** @enum {string} */
            kind: "merge" | "identity" | "refused";
            reason: string;
            /** @description Whom the message names */
            subject: string;
            placerNumbers: string[];
            /** @description The records that it concerns. In a merge, the one to be retired is first */
            patientIds: string[];
            /** @description The segments that the connector reads */
            message: string;
            heldBy: components["schemas"]["Actor"];
            settledBy: components["schemas"]["Actor"] | null;
            /** Format: date-time */
            receivedAt: string;
        };
        Hl7Destination: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            description: string | null;
            enabled: boolean;
            procedureTypes: components["schemas"]["ProcedureType"][];
            patientMerges: boolean;
            /** @description Once it has ended, its deliveries wait until it is adopted */
            ownership: components["schemas"]["Ownership"];
            /** Format: date-time */
            createdAt: string;
            host: string;
            port: number;
            tls: boolean;
            caCertificate: string | null;
            receivingApplication: string | null;
            receivingFacility: string | null;
            assigningAuthority: string | null;
            includePdf: boolean;
        };
        LinkedIdentity: {
            /** Format: uuid */
            userId: string;
            name: string;
            email: string;
            subject: string;
            /** @description As of the last login */
            groups: string[];
            /** Format: date-time */
            linkedAt: string;
            /** Format: date-time */
            lastLoginAt: string;
        };
        IdentityProvider: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            name: string;
            issuer: string;
            /** @description To register with the provider */
            redirectUri: string;
            clientId: string;
            /** @enum {string} */
            clientAuthentication: "client_secret_basic" | "client_secret_post";
            /** @description Asked for beside `openid email profile`. Some providers want `groups` */
            extraScopes: string[];
            /** @description The claim that lists the groups. By default `groups` */
            groupsClaim: string;
            /** @description Where mobile and desktop apps may be sent back to */
            appRedirectUris: string[];
            /** @description A password login then does not open this billing entity */
            required: boolean;
            /** @description Admins whose password and authenticator still open it */
            emergencyAdminIds: string[];
            ownership: components["schemas"]["Ownership"];
            /** Format: date-time */
            createdAt: string;
        };
        PressureColumnsInput: {
            /** @description The date, where it has a column of its own */
            date?: string;
            /** @description The time, or the date and time */
            time?: string;
            /** @description The systolic pressure, or both as 120/80 */
            systolic?: string;
            /** @description The diastolic pressure, or the same heading as the systolic */
            diastolic?: string;
            /** @description The heart rate */
            heartRate?: string;
            /** @description Whether the patient was awake */
            awake?: string;
            /** @description A code or mark for a failed reading */
            error?: string;
        };
        Procedure: {
            /** Format: uuid */
            id: string;
            type: components["schemas"]["ProcedureType"];
            status: components["schemas"]["ProcedureStatus"];
            /** @description Rises by one with every change */
            version: number;
            /** Format: uuid */
            labId: string;
            labName: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /** Format: uuid */
            patientId: string;
            patient: {
                /** Format: uuid */
                id: string;
                mrn: string;
                firstName: string;
                lastName: string;
                /** Format: date */
                dateOfBirth: string;
                dateOfBirthEstimated?: boolean;
                /** @enum {string} */
                sex: "female" | "male" | "other" | "unknown";
            };
            deviceId: string | null;
            urgent: boolean;
            /** @description True until it is acknowledged */
            immediateAttention: boolean;
            unacknowledgedRepeat: boolean;
            /** @description From a critical finding until it is acknowledged or edited away */
            unacknowledgedCritical: boolean;
            /**
             * @description The tier of the most serious suggestion
             * @enum {string}
             */
            triage: "critical" | "notable" | "routine";
            /** @description The requests of edits that stand. A new analysis drops them */
            editCount: number;
            /** @description The findings are no longer those that were reviewed */
            changedAfterReview: boolean;
            /** @description What the analysis found that deserves an early look */
            suggestions: ("ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "critical-pause" | "long-pause" | "ventricular-run" | "rate-below-limit" | "rate-above-limit" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "ventricular-burden")[];
            /** @description Its lab requires a review before signing, and it has findings but none yet */
            awaitsReview: boolean;
            /** @description Who is asked for the open review, if anyone was named */
            reviewer: components["schemas"]["Actor"] | null;
            /** @description The number of the latest signed report, or 0 */
            reportVersion: number;
            hookUpAt: string | null;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description What the caller may do to it now */
            allowedActions: components["schemas"]["ProcedureAction"][];
            indications: string | null;
            reason: string | null;
            medications: string | null;
            referringDoctor: string | null;
            orderingClinician: string | null;
            pacemaker: boolean | null;
            pastStroke: boolean | null;
            plannedDurationHours: number | null;
            device: {
                /** Format: uuid */
                id: string;
                model: string;
                serialNumber: string;
            } | null;
            repeatOf: string | null;
            order?: components["schemas"]["OrderReference"] | null;
            recording: components["schemas"]["RecordingSummary"] | null;
            /** @description What whoever signs it should know, such as doubts about the recording */
            notices: components["schemas"]["Notice"][];
            /** @description Why the processing centre could not analyse it */
            analysisFailure: string | null;
            /** @description Why it needs immediate attention, until that is acknowledged */
            attentionNote: string | null;
            /** @description Who was mailed of that: the lab's contacts, or else its admins */
            attentionSentTo: string[] | null;
            statusReason: components["schemas"]["StatusReason"] | null;
            review: {
                /** @description Null when a correction called for it */
                requestedBy: components["schemas"]["Actor"] | null;
                note: string;
            } | null;
            /** @description Also null for a caller who may not open the report page */
            conclusion: string | null;
        };
        /** @enum {string} */
        ProcedureAction: "create" | "recording" | "replace-recording" | "move-recording" | "send-for-analysis" | "bulk-send" | "resend" | "centre-answered" | "centre-failed" | "analysis" | "request-review" | "complete-review" | "mark-reviewed" | "withdraw-review" | "confirm" | "confirm-on-behalf" | "revise" | "retract" | "retract-on-behalf" | "reopen-for-correction" | "repeat" | "cancel-repeat" | "repeat-recorded" | "reject" | "bulk-reject" | "reject-from-patient" | "unreject" | "edit-conclusion" | "edit-findings" | "undo-edit" | "redo-edit" | "edit" | "edit-from-patient" | "add-note" | "mark-urgent" | "mark-urgent-from-report" | "mark-immediate-attention" | "acknowledge" | "upload-document" | "download-document" | "delete-document" | "download-raw-data" | "download-report" | "merge-patient" | "unmerge-patient" | "correct-patient" | "report-changed" | "reissue";
        OrderReference: {
            /** Format: uuid */
            id: string;
            placerNumber: string | null;
            placerAuthority: string | null;
            accessionNumber: string;
            code: components["schemas"]["TestCode"] | null;
        };
        TestCode: {
            code: string;
            display?: string;
            system?: string;
        };
        RecordingSummary: {
            format: string;
            leads: string[];
            sampleRate: number | null;
            durationSeconds: number | null;
            /** @description By the recorder's clock, if the file has it */
            startedAt: string | null;
            synthetic: boolean;
            /** @description Those of a blood pressure table that the upload named */
            columns?: components["schemas"]["PressureColumns"];
            /** @description What its reader forgave or doubts */
            notices?: components["schemas"]["Notice"][];
            stated?: components["schemas"]["StatedIdentity"];
            /** Format: date-time */
            uploadedAt: string;
            /** @description As they were uploaded */
            files: components["schemas"]["RawFile"][];
        };
        Notice: {
            /** @description A stable name for the cause. More may be added */
            code: string;
            text: string;
        };
        RawFile: {
            /** Format: uuid */
            id: string;
            name: string;
            size: number;
            sha256: string;
        };
        /** @description Why a procedure was set aside. For a repeat, why it was asked for. */
        StatusReason: {
            /** @enum {string} */
            status: "repeat-requested" | "repeat-received" | "rejected" | "retracted";
            reason: string;
            by: components["schemas"]["Actor"] | null;
            /** Format: date-time */
            at: string;
        };
        InboxItem: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            labId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            status: components["schemas"]["InboxStatus"];
            /** @description Until it is filed, what it looks like */
            type: components["schemas"]["ProcedureType"];
            source: string | null;
            files: components["schemas"]["RawFile"][];
            /** @description Null if it could not be read */
            format: string | null;
            startedAt: string | null;
            stated: components["schemas"]["StatedIdentity"];
            /** @description Why it waits, or why it was discarded */
            reason: string | null;
            /** @description For one that waits, up to 5, the best first */
            likelyMatches: components["schemas"]["LikelyMatch"][];
            procedureId: string | null;
            settledBy: components["schemas"]["Actor"] | null;
            /** Format: date-time */
            receivedAt: string;
        };
        /** @enum {string} */
        InboxStatus: "waiting" | "filed" | "discarded";
        LikelyMatch: {
            patient: {
                /** Format: uuid */
                id: string;
                mrn: string;
                firstName: string;
                lastName: string;
                /** Format: date */
                dateOfBirth: string;
                dateOfBirthEstimated?: boolean;
                /** @enum {string} */
                sex: "female" | "male" | "other" | "unknown";
            };
            type: components["schemas"]["ProcedureType"];
            orderId: string | null;
            accessionNumber: string | null;
            /** @description Enrolled, and waiting for its recording */
            procedureId: string | null;
            agrees: ("order-number" | "record-number" | "birth-date" | "name" | "device")[];
        };
        CentreJob: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            procedureId: string;
            /** Format: uuid */
            labId: string;
            urgent: boolean;
            /** Format: date-time */
            sentAt: string;
            /**
             * Format: date-time
             * @description Unless it is answered or extended by then, the job returns to the queue
             */
            leaseEndsAt: string;
            recordingStartedAt: string | null;
            timeZone: string;
            files: {
                index: number;
                name: string;
                size: number;
                sha256: string;
            }[];
        };
        SuppliedFindingsInput: {
            /**
             * @default supplied
             * @constant
             */
            type?: "supplied";
            summary: string;
            beatCount?: number;
            heartRate?: {
                min: number;
                mean: number;
                max: number;
            };
        };
        Lab: {
            /** Format: uuid */
            id: string;
            /** @enum {string} */
            level: "billing-entity" | "organisation" | "facility" | "lab";
            name: string;
            country: string;
            parentId: string | null;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /** Format: date-time */
            createdAt: string;
            hasLogo: boolean;
            timeZone: string;
            /** @description Printed on its reports, as is the phone number */
            address: string | null;
            phone: string | null;
            /** @description Null for the built-in centre */
            processingCentreId: string | null;
            /** @enum {string} */
            abpThresholds: "european" | "us";
            rateLimits: {
                /** @description A slower rate raises the procedure on the worklist, in beats a minute */
                low: number;
                /** @description A faster rate raises the procedure on the worklist, in beats a minute */
                high: number;
            };
            triageThresholds: components["schemas"]["TriageThresholds"];
            requireMedicare: boolean;
            /** @description A report is signed only after a technician's review */
            requireReview: boolean;
            /** @description Signing is 403 `fresh-login-required` if the signer gave their credentials longer ago than this */
            freshLoginMinutes: number | null;
            /** @description Offered to whoever writes a conclusion */
            conclusionPhrases: components["schemas"]["ConclusionPhrase"][];
            /** @description A closed lab takes no enrolments. All else in it goes on */
            closed: boolean;
            /** @description Told of immediate attention, critical findings and repeat requests */
            contactEmails: string[];
        };
        TriageThresholds: {
            /** @description A pause this long is critical */
            criticalPauseSeconds: number;
            /** @description A fast run this long is sustained, and critical */
            ventricularTachycardiaSeconds: number;
            /** @description A longer pause is notable */
            longPauseSeconds: number;
            /** @description A fast run this long is sustained, and notable */
            supraventricularTachycardiaSeconds: number;
            /** @description A greater share of ventricular beats is notable */
            ventricularBurdenPercent: number;
            /** @description More fibrillation and flutter in all is notable */
            atrialFibrillationSeconds: number;
        };
        ConclusionPhrase: {
            text: string;
            /** @description By default it is for all three */
            type?: components["schemas"]["ProcedureType"];
        };
        TestCodeTable: {
            codes: {
                code: string;
                type: components["schemas"]["ProcedureType"];
            }[];
        };
        TestCodeTableInput: {
            codes: {
                code: string;
                type: components["schemas"]["ProcedureTypeInput"];
            }[];
        };
        TriageThresholdsInput: {
            /** @description A pause this long is critical */
            criticalPauseSeconds: number;
            /** @description A fast run this long is sustained, and critical */
            ventricularTachycardiaSeconds: number;
            /** @description A longer pause is notable */
            longPauseSeconds: number;
            /** @description A fast run this long is sustained, and notable */
            supraventricularTachycardiaSeconds: number;
            /** @description A greater share of ventricular beats is notable */
            ventricularBurdenPercent: number;
            /** @description More fibrillation and flutter in all is notable */
            atrialFibrillationSeconds: number;
        };
        ConclusionPhraseInput: {
            text: string;
            /** @description By default it is for all three */
            type?: components["schemas"]["ProcedureTypeInput"];
        };
        Login: {
            /** Format: uuid */
            id: string;
            /** @description Whether this request was made with it */
            current: boolean;
            address: string | null;
            userAgent: string | null;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            refreshedAt: string;
            /**
             * Format: date-time
             * @description When it ends, unless it is refreshed
             */
            expiresAt: string;
        };
        Decision: {
            permission: components["schemas"]["Permission"];
            allowed: boolean;
            /**
             * @description `not-active`: it would be allowed if the account were active
             * @enum {string}
             */
            reason: "superuser" | "role" | "grant" | "deny" | "not-held" | "not-active";
            /** @description The role or override that decides it. Null if there is none, or it is held outside your reach. */
            source: {
                role: components["schemas"]["RoleId"] | null;
                /** @description Only for an own role */
                roleName?: string;
                /** Format: uuid */
                unitId: string;
                expiresAt: string | null;
            } | null;
        };
        RecoveryCodes: {
            /** @description Shown only this once. Each stands in for one code. */
            recoveryCodes: string[];
        };
        /** @description Only the access, roles and overrides within the caller's reach are shown. */
        User: {
            /** Format: uuid */
            id: string;
            email: string;
            title: string | null;
            firstName: string;
            lastName: string;
            phone: string | null;
            /** @enum {string} */
            status: "invitation-sent" | "invitation-expired" | "active" | "inactive";
            superuser: boolean;
            invitationExpiresAt: string | null;
            /** Format: date-time */
            createdAt: string;
            /** @description The billing entities in your reach that have deactivated them. `status` is `inactive` if all have */
            inactiveIn: string[];
            /** @description In `GET /me`: your billing entities that stay closed until you enrol an authenticator */
            awaitingTotp?: string[];
            /** @description What you may do to the account under `/users/{id}`. Empty in `GET /me` */
            allowedActions: components["schemas"]["AccountAction"][];
            signature: components["schemas"]["SignatureBlock"];
            access: {
                /** Format: uuid */
                unitId: string;
                /** @description The ids from the billing entity down to the unit */
                unitPath: string[];
            }[];
            roles: components["schemas"]["UserRole"][];
            overrides: components["schemas"]["UserOverride"][];
            /** @description Changes that would let them sign, and are not made until a second admin approves */
            awaitingApproval: {
                /** Format: uuid */
                approvalId: string;
                /** @description The role or the permission */
                name: string;
                /** Format: uuid */
                unitId: string;
                /** @description The ids from the billing entity down to the unit */
                unitPath: string[];
            }[];
        };
        /** @enum {string} */
        AccountAction: "edit" | "deactivate" | "activate" | "reset-password" | "reset-totp" | "resend-invitation" | "delete";
        /** @description What reports show of their signer. Only an admin changes it. */
        SignatureBlock: {
            title: string | null;
            firstName: string;
            lastName: string;
            providerNumber: string | null;
        };
        UserRole: {
            role: components["schemas"]["RoleId"];
            /** @description Only for an own role */
            roleName?: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            expiresAt: string | null;
        };
        UserOverride: {
            permission: components["schemas"]["Permission"];
            /** @enum {string} */
            effect: "grant" | "deny";
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            expiresAt: string | null;
        };
        Order: {
            /** Format: uuid */
            id: string;
            placerNumber: string | null;
            placerAuthority: string | null;
            accessionNumber: string;
            code: components["schemas"]["TestCode"] | null;
            /** Format: uuid */
            labId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            type: components["schemas"]["ProcedureType"];
            status: components["schemas"]["OrderStatus"];
            /** Format: uuid */
            patientId: string;
            patient: {
                /** Format: uuid */
                id: string;
                mrn: string;
                firstName: string;
                lastName: string;
                /** Format: date */
                dateOfBirth: string;
                dateOfBirthEstimated?: boolean;
                /** @enum {string} */
                sex: "female" | "male" | "other" | "unknown";
            };
            procedureId: string | null;
            urgent: boolean;
            scheduledAt: string | null;
            indications: string | null;
            reason: string | null;
            referringDoctor: string | null;
            orderingClinician: string | null;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
        };
        /**
         * @description An order whose procedure is rejected or retracted is `open` again
         * @enum {string}
         */
        OrderStatus: "open" | "enrolled" | "recorded" | "cancelled";
        TestCodeInput: {
            code: string;
            display?: string;
            system?: string;
        };
        Unit: {
            /** Format: uuid */
            id: string;
            /** @enum {string} */
            level: "billing-entity" | "organisation" | "facility" | "lab";
            name: string;
            country: string;
            parentId: string | null;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /** Format: date-time */
            createdAt: string;
        };
        LikelyDuplicate: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            labId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            mrn: string;
            /** @description Empty for a person with one name, which goes in `lastName` */
            firstName: string;
            lastName: string;
            /** Format: date */
            dateOfBirth: string;
            /** @default false */
            dateOfBirthEstimated: boolean;
            sex: components["schemas"]["Sex"];
            version: number;
            likeness: ("name-and-birth-date" | "medicare-card")[];
        };
        /** @enum {string} */
        Sex: "female" | "male" | "other" | "unknown";
        PatientSummary: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            labId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            mrn: string;
            /** @description Empty for a person with one name, which goes in `lastName` */
            firstName: string;
            lastName: string;
            /** Format: date */
            dateOfBirth: string;
            /** @default false */
            dateOfBirthEstimated: boolean;
            sex: components["schemas"]["Sex"];
            version: number;
        };
        PatientEvent: {
            /** @description The version of the record that this change made */
            version: number;
            /** @enum {string} */
            action: "register" | "edit" | "merge" | "merged-away" | "unmerge" | "restore" | "link" | "unlink";
            /** Format: date-time */
            at: string;
            actor: components["schemas"]["Actor"];
            reason: string | null;
            /** @description The other record of a merge */
            otherId: string | null;
            changes: {
                field: string;
                before: unknown;
                after: unknown;
            }[];
        };
        Patient: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            labId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            mrn: string;
            /** @description Empty for a person with one name, which goes in `lastName` */
            firstName: string;
            lastName: string;
            /** Format: date */
            dateOfBirth: string;
            /** @default false */
            dateOfBirthEstimated: boolean;
            sex: components["schemas"]["Sex"];
            version: number;
            heightCm: number | null;
            weightKg: number | null;
            phone: string | null;
            email: string | null;
            address: components["schemas"]["Address"] | null;
            medicare: components["schemas"]["Medicare"] | null;
            insurance: components["schemas"]["Insurance"] | null;
            dateOfDeath: string | null;
            /** @description The duplicates that were merged into this patient. Their ids and record numbers lead here */
            mergedRecords: {
                /** Format: uuid */
                id: string;
                mrn: string;
            }[];
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
        };
        Address: {
            line1?: string;
            line2?: string;
            city?: string;
            state?: string;
            postcode?: string;
            country?: string;
        };
        /** @description Australian labs only */
        Medicare: {
            number?: string;
            /** @description The patient's place on the card */
            referenceNumber?: number;
            expiry?: string;
            nameOnCard?: string;
            noCard?: boolean;
        };
        /** @description US labs only */
        Insurance: {
            insurer: string;
            memberId: string;
            group?: string;
        };
        ProcedureSummary: {
            /** Format: uuid */
            id: string;
            type: components["schemas"]["ProcedureType"];
            status: components["schemas"]["ProcedureStatus"];
            /** @description Rises by one with every change */
            version: number;
            /** Format: uuid */
            labId: string;
            labName: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /** Format: uuid */
            patientId: string;
            patient: {
                /** Format: uuid */
                id: string;
                mrn: string;
                firstName: string;
                lastName: string;
                /** Format: date */
                dateOfBirth: string;
                dateOfBirthEstimated?: boolean;
                /** @enum {string} */
                sex: "female" | "male" | "other" | "unknown";
            };
            deviceId: string | null;
            urgent: boolean;
            /** @description True until it is acknowledged */
            immediateAttention: boolean;
            unacknowledgedRepeat: boolean;
            /** @description From a critical finding until it is acknowledged or edited away */
            unacknowledgedCritical: boolean;
            /**
             * @description The tier of the most serious suggestion
             * @enum {string}
             */
            triage: "critical" | "notable" | "routine";
            /** @description The requests of edits that stand. A new analysis drops them */
            editCount: number;
            /** @description The findings are no longer those that were reviewed */
            changedAfterReview: boolean;
            /** @description What the analysis found that deserves an early look */
            suggestions: ("ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "critical-pause" | "long-pause" | "ventricular-run" | "rate-below-limit" | "rate-above-limit" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "ventricular-burden")[];
            /** @description Its lab requires a review before signing, and it has findings but none yet */
            awaitsReview: boolean;
            /** @description Who is asked for the open review, if anyone was named */
            reviewer: components["schemas"]["Actor"] | null;
            /** @description The number of the latest signed report, or 0 */
            reportVersion: number;
            hookUpAt: string | null;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description What the caller may do to it now */
            allowedActions: components["schemas"]["ProcedureAction"][];
        };
        OtherRecord: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            labId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            mrn: string;
            /** @description Empty for a person with one name, which goes in `lastName` */
            firstName: string;
            lastName: string;
            /** Format: date */
            dateOfBirth: string;
            /** @default false */
            dateOfBirthEstimated: boolean;
            sex: components["schemas"]["Sex"];
            version: number;
            heightCm: number | null;
            weightKg: number | null;
            phone: string | null;
            email: string | null;
            address: components["schemas"]["Address"] | null;
            medicare: components["schemas"]["Medicare"] | null;
            insurance: components["schemas"]["Insurance"] | null;
            dateOfDeath: string | null;
            /** @description The duplicates that were merged into this patient. Their ids and record numbers lead here */
            mergedRecords: {
                /** Format: uuid */
                id: string;
                mrn: string;
            }[];
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @enum {string} */
            relation: "merged" | "linked";
        };
        AddressInput: {
            line1?: string;
            line2?: string;
            city?: string;
            state?: string;
            postcode?: string;
            country?: string;
        };
        /** @description Australian labs only */
        MedicareInput: {
            number?: string;
            /** @description The patient's place on the card */
            referenceNumber?: number;
            expiry?: string;
            nameOnCard?: string;
            noCard?: boolean;
        };
        /** @description US labs only */
        InsuranceInput: {
            insurer: string;
            memberId: string;
            group?: string;
        };
        /** @enum {string} */
        SexInput: "female" | "male" | "other" | "unknown";
        SavedPatient: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            labId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            mrn: string;
            /** @description Empty for a person with one name, which goes in `lastName` */
            firstName: string;
            lastName: string;
            /** Format: date */
            dateOfBirth: string;
            /** @default false */
            dateOfBirthEstimated: boolean;
            sex: components["schemas"]["Sex"];
            version: number;
            heightCm: number | null;
            weightKg: number | null;
            phone: string | null;
            email: string | null;
            address: components["schemas"]["Address"] | null;
            medicare: components["schemas"]["Medicare"] | null;
            insurance: components["schemas"]["Insurance"] | null;
            dateOfDeath: string | null;
            /** @description The duplicates that were merged into this patient. Their ids and record numbers lead here */
            mergedRecords: {
                /** Format: uuid */
                id: string;
                mrn: string;
            }[];
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description A warning: up to 10 others in the tenant, that you may view, who may be the same person */
            likelyDuplicates: components["schemas"]["LikelyDuplicate"][];
        };
        BulkOutcome: {
            /** @description One for each distinct id, in the order given */
            items: {
                /** Format: uuid */
                id: string;
                ok: boolean;
                /** @description As it now stands; null for one that was not found */
                status: components["schemas"]["ProcedureStatus"] | null;
                problem: {
                    status: number;
                    code: string;
                    detail: string;
                } | null;
            }[];
        };
        BeatTrace: {
            fromSeconds: number;
            pointsPerSecond: number;
            leads: {
                name: string;
                /** @description Null where there is no signal */
                microvolts: (number | null)[];
            }[];
            seconds: number;
        };
        Beat: {
            seconds: number;
            /**
             * @description Normal, supraventricular, ventricular or unclassified
             * @enum {string}
             */
            class: "N" | "S" | "V" | "Q";
            /** @description Absent unless true */
            paced?: boolean;
        };
        Comparison: {
            /** @description The patient's earlier studies of this type that have findings, the latest first, up to 50 */
            studies: {
                /** Format: uuid */
                id: string;
                status: components["schemas"]["ProcedureStatus"];
                /** Format: date-time */
                recordedAt: string;
            }[];
            /** @description The one that is compared */
            earlierId: string | null;
            figures: components["schemas"]["ComparedFigure"][];
        };
        ComparedFigure: {
            name: string;
            label: string;
            unit: string;
            earlier: number | null;
            current: number | null;
            /** @description Current less earlier. For an axis, the shorter way round */
            change: number | null;
        };
        ConclusionAids: {
            /** @description The findings as they now stand, in sentences. Empty where they say nothing */
            draft: string;
            /** @description The lab's, for this type */
            phrases: string[];
        };
        SavedConclusion: {
            /** @description The version of the procedure that it made */
            version: number;
            text: string;
            author: components["schemas"]["Actor"];
            /** Format: date-time */
            at: string;
        };
        SupportDocument: {
            /** Format: uuid */
            id: string;
            name: string;
            size: number;
            sha256: string;
            /** @enum {string} */
            kind: "patient-diary" | "referral" | "other";
            /** @enum {string} */
            contentType: "application/pdf" | "image/png" | "image/jpeg";
            uploadedBy: components["schemas"]["Actor"];
            /** Format: date-time */
            uploadedAt: string;
            withdrawnBy: components["schemas"]["Actor"] | null;
            withdrawnAt: string | null;
        };
        EditInput: {
            /** @constant */
            op: "relabel";
            /** @description Each as the list of beats gave it */
            seconds: number[];
            /**
             * @description Normal, supraventricular, ventricular or unclassified
             * @enum {string}
             */
            class: "N" | "S" | "V" | "Q";
            /** @description Left as it is by default */
            paced?: boolean;
        } | {
            /** @constant */
            op: "add-beat";
            seconds: number;
            /**
             * @description Normal, supraventricular, ventricular or unclassified
             * @enum {string}
             */
            class: "N" | "S" | "V" | "Q";
            /** @description Left as it is by default */
            paced?: boolean;
        } | {
            /** @constant */
            op: "remove-beats";
            /** @description Each as the list of beats gave it */
            seconds: number[];
        } | {
            /** @constant */
            op: "relabel-template";
            template: number;
            /**
             * @description Normal, supraventricular, ventricular or unclassified
             * @enum {string}
             */
            class: "N" | "S" | "V" | "Q";
            /** @description Left as it is by default */
            paced?: boolean;
        } | {
            /** @constant */
            op: "remove-template";
            template: number;
        } | {
            /** @constant */
            op: "split-template";
            template: number;
        } | {
            /** @constant */
            op: "relabel-matching";
            filter: components["schemas"]["BeatFilterInput"];
            /**
             * @description Normal, supraventricular, ventricular or unclassified
             * @enum {string}
             */
            class: "N" | "S" | "V" | "Q";
            /** @description Left as it is by default */
            paced?: boolean;
        } | {
            /** @constant */
            op: "remove-matching";
            filter: components["schemas"]["BeatFilterInput"];
        } | {
            /** @constant */
            op: "group-matching";
            filter: components["schemas"]["BeatFilterInput"];
        } | {
            /** @constant */
            op: "set-rhythm";
            fromSeconds: number;
            toSeconds: number;
            /** @enum {string} */
            rhythm: "sinus" | "atrial-fibrillation" | "atrial-flutter" | "ventricular-fibrillation" | "av-block" | "asystole" | "artefact";
        } | {
            /** @constant */
            op: "dismiss-event";
            /** @enum {string} */
            kind: "ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "pause" | "ventricular-run" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "supraventricular-run" | "bradycardia" | "tachycardia" | "ventricular-couplet" | "ventricular-bigeminy" | "ventricular-trigeminy" | "ventricular-beat" | "supraventricular-couplet" | "supraventricular-bigeminy" | "supraventricular-trigeminy" | "supraventricular-beat";
            seconds: number;
        } | {
            /** @constant */
            op: "set-strips";
            /** @description In order. Null restores the defaults */
            strips: components["schemas"]["StripChoiceInput"][] | null;
        } | {
            /** @constant */
            op: "add-symptom";
            seconds: number;
            text: string;
        } | {
            /** @constant */
            op: "remove-symptom";
            seconds: number;
        } | {
            /** @constant */
            op: "set-measurements";
            heartRate?: number | null;
            prMs?: number | null;
            qrsMs?: number | null;
            qtMs?: number | null;
            axisDegrees?: number | null;
            /** @description Moves the interval marks */
            qrsOnsetSeconds?: number;
        } | {
            /** @constant */
            op: "accept-statement";
            /**
             * @description SNOMED CT. Give this or `text`
             * @enum {string}
             */
            code?: "10370003" | "17338001" | "27885002" | "39732003" | "47665007" | "59118001" | "111975006" | "164873001" | "164889003" | "164890007" | "164909002" | "164917005" | "164931005" | "164934002" | "195042002" | "195060002" | "251139008" | "270492004" | "284470004" | "426177001" | "426761007" | "426783006" | "427084000" | "427393009" | "429622005" | "698252002";
            text?: string;
        } | {
            /** @constant */
            op: "remove-statement";
            /**
             * @description SNOMED CT. Give this or `text`
             * @enum {string}
             */
            code?: "10370003" | "17338001" | "27885002" | "39732003" | "47665007" | "59118001" | "111975006" | "164873001" | "164889003" | "164890007" | "164909002" | "164917005" | "164931005" | "164934002" | "195042002" | "195060002" | "251139008" | "270492004" | "284470004" | "426177001" | "426761007" | "426783006" | "427084000" | "427393009" | "429622005" | "698252002";
            text?: string;
        } | {
            /** @constant */
            op: "add-statement";
            /**
             * @description SNOMED CT. Give this or `text`
             * @enum {string}
             */
            code?: "10370003" | "17338001" | "27885002" | "39732003" | "47665007" | "59118001" | "111975006" | "164873001" | "164889003" | "164890007" | "164909002" | "164917005" | "164931005" | "164934002" | "195042002" | "195060002" | "251139008" | "270492004" | "284470004" | "426177001" | "426761007" | "426783006" | "427084000" | "427393009" | "429622005" | "698252002";
            text?: string;
        } | {
            /** @constant */
            op: "exclude-reading";
            /**
             * Format: date-time
             * @description As the findings gave it
             */
            at: string;
            /** @description Where readings share a time: 0 for the first, 1 for the next */
            repeat?: number;
            reason: string;
        } | {
            /** @constant */
            op: "include-reading";
            /**
             * Format: date-time
             * @description As the findings gave it
             */
            at: string;
            /** @description Where readings share a time: 0 for the first, 1 for the next */
            repeat?: number;
        } | {
            /** @constant */
            op: "set-sleep-times";
            /** @description HH:mm in the lab's time zone */
            sleep: string;
            /** @description HH:mm in the lab's time zone */
            wake: string;
        };
        BeatFilterInput: {
            /**
             * @description Normal, supraventricular, ventricular or unclassified
             * @enum {string}
             */
            class?: "N" | "S" | "V" | "Q";
            template?: number;
            paced?: boolean;
            fromSeconds?: number;
            toSeconds?: number;
            /** @description Since the beat before */
            minIntervalMs?: number;
            maxIntervalMs?: number;
            /** @description Until the beat after */
            minNextIntervalMs?: number;
            maxNextIntervalMs?: number;
            /** @description How early the beat is, in percent of the prevailing interval */
            minPrematurity?: number;
            maxPrematurity?: number;
        };
        StripChoiceInput: {
            /**
             * @default chosen
             * @enum {string}
             */
            kind?: "slowest" | "fastest" | "symptom" | "chosen" | "ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "pause" | "ventricular-run" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "supraventricular-run" | "bradycardia" | "tachycardia" | "ventricular-couplet" | "ventricular-bigeminy" | "ventricular-trigeminy" | "ventricular-beat" | "supraventricular-couplet" | "supraventricular-bigeminy" | "supraventricular-trigeminy" | "supraventricular-beat";
            /** @description Where the event starts, or the middle of a `chosen` or `symptom` strip */
            seconds: number;
            caption?: string;
        };
        EditRequest: {
            /** @description The version of the procedure that it made */
            version: number;
            /** Format: date-time */
            at: string;
            actor: components["schemas"]["Actor"];
            edits: components["schemas"]["Edit"][];
            /**
             * @description An undone request can be redone until a new one, or a new analysis, drops it
             * @enum {string}
             */
            state: "applied" | "undone" | "dropped";
        };
        Edit: {
            /** @constant */
            op: "relabel";
            /** @description Each as the list of beats gave it */
            seconds: number[];
            /**
             * @description Normal, supraventricular, ventricular or unclassified
             * @enum {string}
             */
            class: "N" | "S" | "V" | "Q";
            /** @description Left as it is by default */
            paced?: boolean;
        } | {
            /** @constant */
            op: "add-beat";
            seconds: number;
            /**
             * @description Normal, supraventricular, ventricular or unclassified
             * @enum {string}
             */
            class: "N" | "S" | "V" | "Q";
            /** @description Left as it is by default */
            paced?: boolean;
        } | {
            /** @constant */
            op: "remove-beats";
            /** @description Each as the list of beats gave it */
            seconds: number[];
        } | {
            /** @constant */
            op: "relabel-template";
            template: number;
            /**
             * @description Normal, supraventricular, ventricular or unclassified
             * @enum {string}
             */
            class: "N" | "S" | "V" | "Q";
            /** @description Left as it is by default */
            paced?: boolean;
        } | {
            /** @constant */
            op: "remove-template";
            template: number;
        } | {
            /** @constant */
            op: "split-template";
            template: number;
        } | {
            /** @constant */
            op: "relabel-matching";
            filter: components["schemas"]["BeatFilter"];
            /**
             * @description Normal, supraventricular, ventricular or unclassified
             * @enum {string}
             */
            class: "N" | "S" | "V" | "Q";
            /** @description Left as it is by default */
            paced?: boolean;
        } | {
            /** @constant */
            op: "remove-matching";
            filter: components["schemas"]["BeatFilter"];
        } | {
            /** @constant */
            op: "group-matching";
            filter: components["schemas"]["BeatFilter"];
        } | {
            /** @constant */
            op: "set-rhythm";
            fromSeconds: number;
            toSeconds: number;
            /** @enum {string} */
            rhythm: "sinus" | "atrial-fibrillation" | "atrial-flutter" | "ventricular-fibrillation" | "av-block" | "asystole" | "artefact";
        } | {
            /** @constant */
            op: "dismiss-event";
            /** @enum {string} */
            kind: "ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "pause" | "ventricular-run" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "supraventricular-run" | "bradycardia" | "tachycardia" | "ventricular-couplet" | "ventricular-bigeminy" | "ventricular-trigeminy" | "ventricular-beat" | "supraventricular-couplet" | "supraventricular-bigeminy" | "supraventricular-trigeminy" | "supraventricular-beat";
            seconds: number;
        } | {
            /** @constant */
            op: "set-strips";
            /** @description In order. Null restores the defaults */
            strips: components["schemas"]["StripChoice"][] | null;
        } | {
            /** @constant */
            op: "add-symptom";
            seconds: number;
            text: string;
        } | {
            /** @constant */
            op: "remove-symptom";
            seconds: number;
        } | {
            /** @constant */
            op: "set-measurements";
            heartRate?: number | null;
            prMs?: number | null;
            qrsMs?: number | null;
            qtMs?: number | null;
            axisDegrees?: number | null;
            /** @description Moves the interval marks */
            qrsOnsetSeconds?: number;
        } | {
            /** @constant */
            op: "accept-statement";
            /**
             * @description SNOMED CT. Give this or `text`
             * @enum {string}
             */
            code?: "10370003" | "17338001" | "27885002" | "39732003" | "47665007" | "59118001" | "111975006" | "164873001" | "164889003" | "164890007" | "164909002" | "164917005" | "164931005" | "164934002" | "195042002" | "195060002" | "251139008" | "270492004" | "284470004" | "426177001" | "426761007" | "426783006" | "427084000" | "427393009" | "429622005" | "698252002";
            text?: string;
        } | {
            /** @constant */
            op: "remove-statement";
            /**
             * @description SNOMED CT. Give this or `text`
             * @enum {string}
             */
            code?: "10370003" | "17338001" | "27885002" | "39732003" | "47665007" | "59118001" | "111975006" | "164873001" | "164889003" | "164890007" | "164909002" | "164917005" | "164931005" | "164934002" | "195042002" | "195060002" | "251139008" | "270492004" | "284470004" | "426177001" | "426761007" | "426783006" | "427084000" | "427393009" | "429622005" | "698252002";
            text?: string;
        } | {
            /** @constant */
            op: "add-statement";
            /**
             * @description SNOMED CT. Give this or `text`
             * @enum {string}
             */
            code?: "10370003" | "17338001" | "27885002" | "39732003" | "47665007" | "59118001" | "111975006" | "164873001" | "164889003" | "164890007" | "164909002" | "164917005" | "164931005" | "164934002" | "195042002" | "195060002" | "251139008" | "270492004" | "284470004" | "426177001" | "426761007" | "426783006" | "427084000" | "427393009" | "429622005" | "698252002";
            text?: string;
        } | {
            /** @constant */
            op: "exclude-reading";
            /**
             * Format: date-time
             * @description As the findings gave it
             */
            at: string;
            /** @description Where readings share a time: 0 for the first, 1 for the next */
            repeat?: number;
            reason: string;
        } | {
            /** @constant */
            op: "include-reading";
            /**
             * Format: date-time
             * @description As the findings gave it
             */
            at: string;
            /** @description Where readings share a time: 0 for the first, 1 for the next */
            repeat?: number;
        } | {
            /** @constant */
            op: "set-sleep-times";
            /** @description HH:mm in the lab's time zone */
            sleep: string;
            /** @description HH:mm in the lab's time zone */
            wake: string;
        };
        BeatFilter: {
            /**
             * @description Normal, supraventricular, ventricular or unclassified
             * @enum {string}
             */
            class?: "N" | "S" | "V" | "Q";
            template?: number;
            paced?: boolean;
            fromSeconds?: number;
            toSeconds?: number;
            /** @description Since the beat before */
            minIntervalMs?: number;
            maxIntervalMs?: number;
            /** @description Until the beat after */
            minNextIntervalMs?: number;
            maxNextIntervalMs?: number;
            /** @description How early the beat is, in percent of the prevailing interval */
            minPrematurity?: number;
            maxPrematurity?: number;
        };
        StripChoice: {
            /**
             * @default chosen
             * @enum {string}
             */
            kind: "slowest" | "fastest" | "symptom" | "chosen" | "ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "pause" | "ventricular-run" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "supraventricular-run" | "bradycardia" | "tachycardia" | "ventricular-couplet" | "ventricular-bigeminy" | "ventricular-trigeminy" | "ventricular-beat" | "supraventricular-couplet" | "supraventricular-bigeminy" | "supraventricular-trigeminy" | "supraventricular-beat";
            /** @description Where the event starts, or the middle of a `chosen` or `symptom` strip */
            seconds: number;
            caption?: string;
        };
        ProcedureEvent: {
            /** @description The version of the procedure that this change made */
            version: number;
            action: components["schemas"]["ProcedureAction"];
            /** Format: date-time */
            at: string;
            /** @description Null for BeatBox itself */
            actor: components["schemas"]["Actor"] | null;
            from: components["schemas"]["ProcedureStatus"] | null;
            to: components["schemas"]["ProcedureStatus"];
            reason: string | null;
            note: string | null;
            detail: {
                [key: string]: string;
            };
        };
        Intervals: {
            /** @description Bins are named by their lower edge. The one at 2000 has no upper edge */
            binMs: number;
            histogram: {
                intervalMs: number;
                N: number;
                S: number;
                V: number;
                Q: number;
            }[];
            /** @description The cells that hold any beat, each with the class of most of them */
            poincare: {
                intervalMs: number;
                nextIntervalMs: number;
                beats: number;
                /**
                 * @description Normal, supraventricular, ventricular or unclassified
                 * @enum {string}
                 */
                class: "N" | "S" | "V" | "Q";
            }[];
        };
        MeasuredBeat: {
            seconds: number;
            /**
             * @description Normal, supraventricular, ventricular or unclassified
             * @enum {string}
             */
            class: "N" | "S" | "V" | "Q";
            /** @description Absent unless true */
            paced?: boolean;
            template: number;
            /** @description Since the beat before; null across unreadable signal */
            intervalMs: number | null;
            nextIntervalMs: number | null;
            /** @description How early it is, in percent of the prevailing interval */
            prematurity: number | null;
        };
        ReportPage: {
            /** Format: uuid */
            id: string;
            type: components["schemas"]["ProcedureType"];
            status: components["schemas"]["ProcedureStatus"];
            /** @description Rises by one with every change */
            version: number;
            /** Format: uuid */
            labId: string;
            labName: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /** Format: uuid */
            patientId: string;
            patient: {
                /** Format: uuid */
                id: string;
                mrn: string;
                firstName: string;
                lastName: string;
                /** Format: date */
                dateOfBirth: string;
                dateOfBirthEstimated?: boolean;
                /** @enum {string} */
                sex: "female" | "male" | "other" | "unknown";
            };
            deviceId: string | null;
            urgent: boolean;
            /** @description True until it is acknowledged */
            immediateAttention: boolean;
            unacknowledgedRepeat: boolean;
            /** @description From a critical finding until it is acknowledged or edited away */
            unacknowledgedCritical: boolean;
            /**
             * @description The tier of the most serious suggestion
             * @enum {string}
             */
            triage: "critical" | "notable" | "routine";
            /** @description The requests of edits that stand. A new analysis drops them */
            editCount: number;
            /** @description The findings are no longer those that were reviewed */
            changedAfterReview: boolean;
            /** @description What the analysis found that deserves an early look */
            suggestions: ("ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "critical-pause" | "long-pause" | "ventricular-run" | "rate-below-limit" | "rate-above-limit" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "ventricular-burden")[];
            /** @description Its lab requires a review before signing, and it has findings but none yet */
            awaitsReview: boolean;
            /** @description Who is asked for the open review, if anyone was named */
            reviewer: components["schemas"]["Actor"] | null;
            /** @description The number of the latest signed report, or 0 */
            reportVersion: number;
            hookUpAt: string | null;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description What the caller may do to it now */
            allowedActions: components["schemas"]["ProcedureAction"][];
            indications: string | null;
            reason: string | null;
            medications: string | null;
            referringDoctor: string | null;
            orderingClinician: string | null;
            pacemaker: boolean | null;
            pastStroke: boolean | null;
            plannedDurationHours: number | null;
            device: {
                /** Format: uuid */
                id: string;
                model: string;
                serialNumber: string;
            } | null;
            repeatOf: string | null;
            order?: components["schemas"]["OrderReference"] | null;
            recording: components["schemas"]["RecordingSummary"] | null;
            /** @description What whoever signs it should know, such as doubts about the recording */
            notices: components["schemas"]["Notice"][];
            /** @description Why the processing centre could not analyse it */
            analysisFailure: string | null;
            /** @description Why it needs immediate attention, until that is acknowledged */
            attentionNote: string | null;
            /** @description Who was mailed of that: the lab's contacts, or else its admins */
            attentionSentTo: string[] | null;
            statusReason: components["schemas"]["StatusReason"] | null;
            review: {
                /** @description Null when a correction called for it */
                requestedBy: components["schemas"]["Actor"] | null;
                note: string;
            } | null;
            /** @description Also null for a caller who may not open the report page */
            conclusion: string | null;
            lab: {
                name: string;
                facilityName: string;
                country: string;
                timeZone: string;
                address?: string | null;
                phone?: string | null;
            };
            findings: components["schemas"]["Findings"] | null;
            /** @description Those whose edits stand in the findings */
            editors: {
                /** Format: uuid */
                id: string;
                name: string;
                /** Format: date-time */
                lastAt: string;
            }[];
            hasWaveform: boolean;
            /** @description True until a doctor has signed what is shown */
            preliminary: boolean;
            signature: components["schemas"]["Signature"] | null;
            /** @description Of every signed version, oldest first */
            signatures: components["schemas"]["Signature"][];
        };
        Findings: components["schemas"]["HolterFindings"] | components["schemas"]["EcgFindings"] | components["schemas"]["AbpFindings"] | components["schemas"]["SuppliedFindings"];
        HolterFindings: {
            /** @constant */
            type: "holter";
            durationSeconds: number;
            leads: string[];
            unreadablePercent: number;
            beatCount: number;
            /** @description All 0 where no rate could be taken, as in a recording that is all fibrillation or silence */
            heartRate: {
                min: number;
                mean: number;
                max: number;
                minAtSeconds: number;
                maxAtSeconds: number;
            };
            /** @description Mean rate in up to 1,440 equal steps; null where unreadable */
            trend: {
                stepSeconds: number;
                heartRate: (number | null)[];
            };
            hourly: {
                seconds: number;
                beats: number;
                min: number | null;
                mean: number | null;
                max: number | null;
                ventricular: number;
                supraventricular: number;
                pauses: number;
                unreadablePercent: number;
            }[];
            pauses: {
                count: number;
                longestSeconds: number | null;
            };
            bradycardia: {
                episodes: number;
                totalSeconds: number;
            };
            tachycardia: {
                episodes: number;
                totalSeconds: number;
            };
            ventricular: {
                beats: number;
                couplets: number;
                runs: number;
                burdenPercent: number;
                /** @description The run with the most beats. Absent with no runs, and from older findings */
                longestRun?: {
                    seconds: number;
                    beats: number;
                    heartRate: number | null;
                };
                /** @description The run with the highest mean rate. Absent with no runs, and from older findings */
                fastestRun?: {
                    seconds: number;
                    beats: number;
                    heartRate: number | null;
                };
                sustainedTachycardia?: {
                    episodes: number;
                    totalSeconds: number;
                };
                bigeminy?: {
                    episodes: number;
                    totalSeconds: number;
                };
                trigeminy?: {
                    episodes: number;
                    totalSeconds: number;
                };
            };
            supraventricular: {
                beats: number;
                couplets: number;
                runs: number;
                burdenPercent: number;
                /** @description The run with the most beats. Absent with no runs, and from older findings */
                longestRun?: {
                    seconds: number;
                    beats: number;
                    heartRate: number | null;
                };
                /** @description The run with the highest mean rate. Absent with no runs, and from older findings */
                fastestRun?: {
                    seconds: number;
                    beats: number;
                    heartRate: number | null;
                };
                sustainedTachycardia?: {
                    episodes: number;
                    totalSeconds: number;
                };
                bigeminy?: {
                    episodes: number;
                    totalSeconds: number;
                };
                trigeminy?: {
                    episodes: number;
                    totalSeconds: number;
                };
            };
            atrialFibrillation: {
                episodes: number;
                totalSeconds: number;
                burdenPercent: number;
            };
            /** @description As a person marked it. The analysis counts flutter as fibrillation */
            atrialFlutter?: {
                episodes: number;
                totalSeconds: number;
                burdenPercent: number;
            };
            /** @description As a person marked it */
            avBlock?: {
                episodes: number;
                totalSeconds: number;
            };
            /** @description Flutter included */
            ventricularFibrillation?: {
                episodes: number;
                totalSeconds: number;
            };
            /** @description As a person marked it */
            asystole?: {
                episodes: number;
                totalSeconds: number;
            };
            /** @description Silences that nobody has decided on */
            asystoleOrLeadOff?: {
                episodes: number;
                totalSeconds: number;
            };
            paced?: {
                beats: number;
                burdenPercent: number;
            };
            variability: {
                sdnnMs: number;
                rmssdMs: number;
            } | null;
            /** @description Up to 50 of the most marked events of each kind, in time order */
            events: {
                /** @enum {string} */
                kind: "ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "pause" | "ventricular-run" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "supraventricular-run" | "bradycardia" | "tachycardia" | "ventricular-couplet" | "ventricular-bigeminy" | "ventricular-trigeminy" | "ventricular-beat" | "supraventricular-couplet" | "supraventricular-bigeminy" | "supraventricular-trigeminy" | "supraventricular-beat";
                seconds: number;
                durationSeconds: number;
                heartRate: number | null;
                /** @description For a run. Absent from older findings */
                beats?: number;
            }[];
            suggestions: ("ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "critical-pause" | "long-pause" | "ventricular-run" | "rate-below-limit" | "rate-above-limit" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "ventricular-burden")[];
            /**
             * @description The tier of the most serious suggestion
             * @enum {string}
             */
            triage?: "critical" | "notable" | "routine";
            symptoms?: components["schemas"]["HolterSymptom"][];
            /** @description The recorder's marks that were too many to list */
            symptomsLeftOut?: number;
            /** @description The analysis does not look for these */
            notAssessed?: ("st-segment" | "av-block" | "qt-interval" | "pacemaker-function" | "ventricular-fibrillation" | "pacing")[];
            analysisVersion?: string;
            /** @description What counted as a finding. Absent from older findings */
            criteria?: {
                /** @description The shortest interval between beats that is a pause */
                pauseSeconds: number;
                /** @description A longer pause is suggested for a look */
                longPauseSeconds: number;
                /** @description In beats a minute */
                bradycardiaBelow: number;
                /** @description In beats a minute */
                tachycardiaAbove: number;
                /** @description The shortest episode of bradycardia or tachycardia */
                episodeSeconds: number;
                /** @description The least time over which a lowest or highest rate is taken */
                rateWindowSeconds: number;
                /** @description The fewest ectopic beats in a run */
                runBeats: number;
                /** @description The limits of the lab, as they were for the analysis */
                rateLimits: {
                    low: number;
                    high: number;
                };
                /** @description Those of the lab, likewise */
                triageThresholds?: components["schemas"]["TriageThresholds"];
            };
        };
        /** @description A diary entry or a press of the recorder's button, with the rhythm within 45 s */
        HolterSymptom: {
            seconds: number;
            text: string;
            /** @enum {string} */
            source: "diary" | "recorder";
            heartRate: {
                min: number;
                max: number;
            } | null;
            /** @description The most serious first */
            events: ("ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "pause" | "ventricular-run" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "supraventricular-run" | "bradycardia" | "tachycardia" | "ventricular-couplet" | "ventricular-bigeminy" | "ventricular-trigeminy" | "ventricular-beat" | "supraventricular-couplet" | "supraventricular-bigeminy" | "supraventricular-trigeminy" | "supraventricular-beat")[];
            unreadablePercent: number;
        };
        EcgFindings: {
            /** @constant */
            type: "ecg";
            /** @description Null for a PDF from the cart, which has no samples */
            durationSeconds: number | null;
            leads: string[];
            /** @description Limb leads that were computed from the others */
            derivedLeads: string[];
            /** @description Measured by BeatBox, with any corrections */
            measured: components["schemas"]["EcgMeasurements"] | null;
            /** @description As the cart wrote them in the file */
            cart: components["schemas"]["EcgMeasurements"] | null;
            /** @description Preliminary until a doctor signs. None says that an ECG is normal */
            statements?: components["schemas"]["EcgStatement"][];
            /** @description The cart’s own interpretation, line by line */
            cartStatements?: string[];
            /** @description The analysis says nothing about these, whether or not they are there */
            notAssessed?: ("rhythm" | "first-degree-block" | "bundle-branch-block" | "axis" | "lead-placement" | "st-t" | "infarction" | "hypertrophy" | "av-block" | "ectopy" | "pre-excitation" | "long-qt" | "pacemaker-function")[];
            analysisVersion?: string;
            /** @description What the analysis saw in the trace, null where it could not tell. The statements follow from it and `measured` */
            pattern?: {
                rhythm: ("sinus" | "fibrillation" | "flutter") | null;
                paced: ("atrium" | "ventricle") | null;
                /** @description The block that the QRS is shaped like, however wide it is */
                bundle: ("right" | "left" | "neither") | null;
                armLeadsReversed: boolean | null;
            };
            /** @description Of a typical beat. PR ends there, and QRS and QT start there */
            qrsOnsetSeconds?: number;
            /** @description The measurements that a person changed */
            corrected?: ("heartRate" | "prMs" | "qrsMs" | "qtMs" | "axisDegrees")[];
        };
        EcgMeasurements: {
            heartRate: number | null;
            prMs: number | null;
            qrsMs: number | null;
            qtMs: number | null;
            /** @description Bazett’s, in what BeatBox measured */
            qtcMs: number | null;
            qtcFridericiaMs?: number | null;
            /** @description Frontal QRS axis */
            axisDegrees: number | null;
        };
        EcgStatement: {
            /** @description SNOMED CT. Null for one that a person added in their own words */
            code: string | null;
            text: string;
            /**
             * @description What a person did. Absent while it is only the analysis’s
             * @enum {string}
             */
            review?: "accepted" | "added";
        };
        AbpFindings: {
            /** @constant */
            type: "abp";
            /** @enum {string} */
            thresholds: "european" | "us";
            /** @enum {string} */
            nightFrom: "awake-flag" | "diary" | "clock";
            /** @description The diary's, as HH:mm in the lab's time zone */
            sleepTimes?: {
                sleep: string;
                wake: string;
            };
            attempts: number;
            successPercent: number;
            valid: boolean;
            invalidBecause: string[];
            overall: {
                readings: number;
                mean: {
                    systolic: number;
                    diastolic: number;
                    heartRate: number | null;
                } | null;
                threshold: {
                    systolic: number;
                    diastolic: number;
                };
                aboveThreshold: boolean | null;
            };
            day: {
                readings: number;
                mean: {
                    systolic: number;
                    diastolic: number;
                    heartRate: number | null;
                } | null;
                threshold: {
                    systolic: number;
                    diastolic: number;
                };
                aboveThreshold: boolean | null;
            };
            night: {
                readings: number;
                mean: {
                    systolic: number;
                    diastolic: number;
                    heartRate: number | null;
                } | null;
                threshold: {
                    systolic: number;
                    diastolic: number;
                };
                aboveThreshold: boolean | null;
            };
            dipping: {
                systolic: {
                    /** @description 1 − night mean ÷ day mean */
                    ratio: number;
                    /** @enum {string} */
                    class: "riser" | "non-dipper" | "dipper" | "extreme-dipper";
                };
                diastolic: {
                    /** @description 1 − night mean ÷ day mean */
                    ratio: number;
                    /** @enum {string} */
                    class: "riser" | "non-dipper" | "dipper" | "extreme-dipper";
                };
            } | null;
            readings: {
                /** Format: date-time */
                at: string;
                /** @description Null for a failed reading */
                systolic: number | null;
                diastolic: number | null;
                heartRate: number | null;
                night: boolean;
                /** @description A person left it out. It counts as a failed attempt */
                excludedBecause?: string;
            }[];
        };
        SuppliedFindings: {
            /**
             * @default supplied
             * @constant
             */
            type: "supplied";
            summary: string;
            beatCount?: number;
            heartRate?: {
                min: number;
                mean: number;
                max: number;
            };
        };
        Signature: {
            /** @description 1 for the first signed report of a procedure */
            version: number;
            signer: {
                /** Format: uuid */
                id: string;
                name: string;
                title?: string | null;
                providerNumber?: string | null;
            };
            onBehalfOf: {
                /** Format: uuid */
                id: string;
                name: string;
                title?: string | null;
                providerNumber?: string | null;
            } | null;
            /** Format: date-time */
            signedAt: string;
            /** @description Why this version replaces the one before */
            amendment: string | null;
        };
        RhythmSpan: {
            fromSeconds: number;
            toSeconds: number;
            /** @enum {string} */
            rhythm: "atrial-fibrillation" | "atrial-flutter" | "ventricular-fibrillation" | "av-block" | "asystole" | "silence" | "artefact";
        };
        ReportStrip: {
            /** @enum {string} */
            kind: "slowest" | "fastest" | "symptom" | "chosen" | "ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "pause" | "ventricular-run" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "supraventricular-run" | "bradycardia" | "tachycardia" | "ventricular-couplet" | "ventricular-bigeminy" | "ventricular-trigeminy" | "ventricular-beat" | "supraventricular-couplet" | "supraventricular-bigeminy" | "supraventricular-trigeminy" | "supraventricular-beat";
            seconds: number;
            caption?: string;
            heartRate: number | null;
            fromSeconds: number;
            toSeconds: number;
        };
        Template: {
            /** @description It outlasts edits. Template 0 holds the beats that a person added */
            id: number;
            beats: number;
            /**
             * @description That of most of its beats
             * @enum {string}
             */
            class: "N" | "S" | "V" | "Q";
            counts: {
                N: number;
                S: number;
                V: number;
                Q: number;
            };
            paced: number;
            /** @description The times of up to 12 of its beats, spread over the recording */
            examples: number[];
        };
        WaveformWindow: {
            fromSeconds: number;
            pointsPerSecond: number;
            leads: {
                name: string;
                /** @description Null where there is no signal */
                microvolts: (number | null)[];
            }[];
            /** @description Of the whole recording */
            durationSeconds: number;
        };
        ProcessingCentre: {
            /** Format: uuid */
            id: string;
            name: string;
            contactEmail: string | null;
            enabled: boolean;
            availableTo: string[];
            /** Format: date-time */
            createdAt: string;
        };
        RoleEffect: {
            added: components["schemas"]["Permission"][];
            removed: components["schemas"]["Permission"][];
            /** @description Those that are added only once a second admin approves */
            awaitingApproval: components["schemas"]["Permission"][];
            /** @description The first 200 holdings of the role in your reach, each with what its holder gains and loses there, given their other roles and overrides */
            affected: {
                /** Format: uuid */
                id: string;
                /** @enum {string} */
                kind: "user" | "service-account";
                name: string;
                email: string | null;
                /** Format: uuid */
                unitId: string;
                added: components["schemas"]["Permission"][];
                removed: components["schemas"]["Permission"][];
            }[];
        };
        ChangedRole: {
            /**
             * Format: uuid
             * @description Used wherever a default role's id is
             */
            id: string;
            name: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            permissions: components["schemas"]["Permission"][];
            /** @description The people, invitations and service accounts that hold it within your reach */
            holderCount: number;
            /** Format: date-time */
            createdAt: string;
            added: components["schemas"]["Permission"][];
            removed: components["schemas"]["Permission"][];
            /** @description Those that are added only once a second admin approves */
            awaitingApproval: components["schemas"]["Permission"][];
            /** @description The first 200 holdings of the role in your reach, each with what its holder gains and loses there, given their other roles and overrides */
            affected: {
                /** Format: uuid */
                id: string;
                /** @enum {string} */
                kind: "user" | "service-account";
                name: string;
                email: string | null;
                /** Format: uuid */
                unitId: string;
                added: components["schemas"]["Permission"][];
                removed: components["schemas"]["Permission"][];
            }[];
        };
        OwnRole: {
            /**
             * Format: uuid
             * @description Used wherever a default role's id is
             */
            id: string;
            name: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            permissions: components["schemas"]["Permission"][];
            /** @description The people, invitations and service accounts that hold it within your reach */
            holderCount: number;
            /** Format: date-time */
            createdAt: string;
        };
        ScimError: {
            schemas: string[];
            status: string;
            scimType?: string;
            detail: string;
        };
        /** @description As in RFC 7643 */
        ScimResource: {
            [key: string]: unknown;
        };
        /** @description As in RFC 7643 */
        ScimResourceInput: {
            [key: string]: unknown;
        };
        ScimList: {
            schemas: string[];
            totalResults: number;
            startIndex: number;
            itemsPerPage: number;
            Resources: components["schemas"]["ScimResource"][];
        };
        ServiceAccount: {
            /**
             * Format: uuid
             * @description Also its client id
             */
            id: string;
            name: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /**
             * @description `ended`: its owner's grant expired, and it waits to be adopted
             * @enum {string}
             */
            status: "active" | "ended" | "revoked";
            roles: {
                role: components["schemas"]["RoleId"];
                /** @description Only for an own role */
                roleName?: string;
                /** Format: uuid */
                unitId: string;
                expiresAt: string | null;
            }[];
            /** @description The denies that it has from its owners. A new secret with no grace leaves only those of whoever asked for it */
            overrides: components["schemas"]["UserOverride"][];
            ownership: components["schemas"]["Ownership"];
            /** @description Null when there is no secret that works */
            secretIssuedAt: string | null;
            /** @description When a token was last got with the present secret */
            lastUsedAt: string | null;
            /** Format: date-time */
            createdAt: string;
        };
        ServiceAccountWithSecret: {
            /**
             * Format: uuid
             * @description Also its client id
             */
            id: string;
            name: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            /**
             * @description `ended`: its owner's grant expired, and it waits to be adopted
             * @enum {string}
             */
            status: "active" | "ended" | "revoked";
            roles: {
                role: components["schemas"]["RoleId"];
                /** @description Only for an own role */
                roleName?: string;
                /** Format: uuid */
                unitId: string;
                expiresAt: string | null;
            }[];
            /** @description The denies that it has from its owners. A new secret with no grace leaves only those of whoever asked for it */
            overrides: components["schemas"]["UserOverride"][];
            ownership: components["schemas"]["Ownership"];
            /** @description Null when there is no secret that works */
            secretIssuedAt: string | null;
            /** @description When a token was last got with the present secret */
            lastUsedAt: string | null;
            /** Format: date-time */
            createdAt: string;
            /** Format: uuid */
            clientId: string;
            /** @description Shown only this once */
            clientSecret: string;
        };
        UnitNode: {
            /** Format: uuid */
            id: string;
            /** @enum {string} */
            level: "billing-entity" | "organisation" | "facility" | "lab";
            name: string;
            children: components["schemas"]["UnitNode"][];
        };
        RightsChangeInput: {
            /** @constant */
            action: "give-access";
            /** Format: uuid */
            unitId: string;
        } | {
            /** @constant */
            action: "take-access";
            /** Format: uuid */
            unitId: string;
        } | {
            /** @constant */
            action: "give-role";
            /** Format: uuid */
            unitId: string;
            role: components["schemas"]["RoleIdInput"];
            /** @description When it ends by itself. Without it, it lasts until it is removed. */
            expiresAt?: string | null;
        } | {
            /** @constant */
            action: "take-role";
            /** Format: uuid */
            unitId: string;
            role: components["schemas"]["RoleIdInput"];
        } | {
            /** @constant */
            action: "set-override";
            /** Format: uuid */
            unitId: string;
            permission: components["schemas"]["PermissionInput"];
            /** @enum {string} */
            effect: "grant" | "deny";
            /** @description When it ends by itself. Without it, it lasts until it is removed. */
            expiresAt?: string | null;
        } | {
            /** @constant */
            action: "clear-override";
            /** Format: uuid */
            unitId: string;
            permission: components["schemas"]["PermissionInput"];
        };
        ChangePreview: {
            added: components["schemas"]["Permission"][];
            removed: components["schemas"]["Permission"][];
            /** @description The first 200 lower units where the outcome is not that of the unit above */
            below: {
                /** Format: uuid */
                unitId: string;
                added: components["schemas"]["Permission"][];
                removed: components["schemas"]["Permission"][];
            }[];
            removedRoles: components["schemas"]["UserRole"][];
            removedOverrides: components["schemas"]["UserOverride"][];
        };
        UserSummary: {
            /** Format: uuid */
            id: string;
            email: string;
            title: string | null;
            firstName: string;
            lastName: string;
            phone: string | null;
            /** @enum {string} */
            status: "invitation-sent" | "invitation-expired" | "active" | "inactive";
            superuser: boolean;
            invitationExpiresAt: string | null;
            /** Format: date-time */
            createdAt: string;
            /** @description The first 10 in the caller's reach */
            roles: {
                role: components["schemas"]["RoleId"];
                /** @description Only for an own role */
                roleName?: string;
                /** Format: uuid */
                unitId: string;
                expiresAt: string | null;
            }[];
            /** @description How many are in the caller's reach */
            roleCount: number;
        };
        WebhookWithSecret: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            description: string | null;
            enabled: boolean;
            procedureTypes: components["schemas"]["ProcedureType"][];
            patientMerges: boolean;
            /** @description Once it has ended, its deliveries wait until it is adopted */
            ownership: components["schemas"]["Ownership"];
            /** Format: date-time */
            createdAt: string;
            url: string;
            events: components["schemas"]["EventName"][] | null;
            /** @enum {string} */
            contentType: "application/json" | "application/cloudevents+json";
            /** @description When its receiver answered 410, which disabled it. Null once it is enabled again */
            goneAt: string | null;
            /** @description Nothing is sent until then, because of its receiver's Retry-After */
            heldUntil: string | null;
            /** @description Until then, a delivery is signed with the secret before too */
            previousSecretExpiresAt: string | null;
            /** @description Shown only this once */
            secret: string;
        };
        /**
         * @description The status that the procedure entered, or `updated` for a change within one. A reissued report is `finalised` again.
         * @enum {string}
         */
        EventNameInput: "enrolled" | "data-received" | "sent-for-analysis" | "analysis-failed" | "analysed" | "unreviewed" | "sent-for-review" | "reviewed" | "finalised" | "repeat-requested" | "repeat-received" | "rejected" | "retracted" | "updated";
        Webhook: {
            /** Format: uuid */
            id: string;
            /** Format: uuid */
            unitId: string;
            /** @description The ids from the billing entity down to the unit */
            unitPath: string[];
            description: string | null;
            enabled: boolean;
            procedureTypes: components["schemas"]["ProcedureType"][];
            patientMerges: boolean;
            /** @description Once it has ended, its deliveries wait until it is adopted */
            ownership: components["schemas"]["Ownership"];
            /** Format: date-time */
            createdAt: string;
            url: string;
            events: components["schemas"]["EventName"][] | null;
            /** @enum {string} */
            contentType: "application/json" | "application/cloudevents+json";
            /** @description When its receiver answered 410, which disabled it. Null once it is enabled again */
            goneAt: string | null;
            /** @description Nothing is sent until then, because of its receiver's Retry-After */
            heldUntil: string | null;
            /** @description Until then, a delivery is signed with the secret before too */
            previousSecretExpiresAt: string | null;
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    "identity.get-catalogue": {
        parameters: {
            query?: {
                unitId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Catalogue"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.check-access": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    checks: {
                        /**
                         * Format: uuid
                         * @description Without it, yourself
                         */
                        userId?: string;
                        permission: components["schemas"]["PermissionInput"];
                        /** Format: uuid */
                        unitId: string;
                    }[];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        /** @description In the order of the checks */
                        results: {
                            allowed: boolean;
                        }[];
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.export-access-review": {
        parameters: {
            query?: {
                within?: string;
                kind?: "user" | "service-account" | "webhook" | "hl7-destination" | "identity-provider" | "group-mapping" | "directory";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.review-access": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                within?: string;
                kind?: "user" | "service-account" | "webhook" | "hl7-destination" | "identity-provider" | "group-mapping" | "directory";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["AccessReviewRow"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.list-who-can": {
        parameters: {
            query: {
                limit?: number;
                cursor?: string;
                permission: components["schemas"]["Permission"];
                unitId: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            /**
                             * @description `not-active`: it would be allowed if the account were active
                             * @enum {string}
                             */
                            reason: "superuser" | "role" | "grant" | "deny" | "not-held" | "not-active";
                            /** @description The role or override that decides it. Null if there is none, or it is held outside your reach. */
                            source: {
                                role: components["schemas"]["RoleId"] | null;
                                /** @description Only for an own role */
                                roleName?: string;
                                /** Format: uuid */
                                unitId: string;
                                expiresAt: string | null;
                            } | null;
                            /** Format: uuid */
                            id: string;
                            email: string;
                            firstName: string;
                            lastName: string;
                        }[];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.adopt-agent": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Agent"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-agent": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Agent"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.list-agents": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                within?: string;
                standing?: components["schemas"]["Standing"][];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Agent"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.approve-change": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.decline-change": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-approval": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Approval"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.list-approvals": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                userId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Approval"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.list-assignable-labs": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                q?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["LabSummary"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "audit.export": {
        parameters: {
            query?: {
                userId?: string;
                patientId?: string;
                recordId?: string;
                unitId?: string;
                action?: string;
                outcome?: "success" | "refused";
                from?: string;
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "audit.list-actions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            action: string;
                            label: string;
                        }[];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "audit.search": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                userId?: string;
                patientId?: string;
                recordId?: string;
                unitId?: string;
                action?: string;
                outcome?: "success" | "refused";
                from?: string;
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["AuditRecord"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.accept-invitation": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    token: string;
                    password?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        email: string;
                        existingAccount: boolean;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.forgot-password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** Format: email */
                    email: string;
                };
            };
        };
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.read-invitation": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    token: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        email: string;
                        /** @description If so, accepting needs no password */
                        existingAccount: boolean;
                        roles: {
                            role: components["schemas"]["RoleId"];
                            /** @description Only for an own role */
                            roleName?: string;
                            unitName: string;
                        }[];
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        keys: {
                            kid: string;
                            kty: string;
                            crv: string;
                            x: string;
                            alg: string;
                            use: string;
                        }[];
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.log-in": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** Format: email */
                    email: string;
                    password: string;
                    /** @description The authenticator app's six digits, or a recovery code. Each works once. */
                    code?: string;
                    /** @description Sent with a later login, it keeps other people's wrong guesses from delaying that login */
                    deviceToken?: string;
                    /** @description For a browser: the refresh and device tokens travel in HttpOnly, SameSite=Strict cookies, not in bodies */
                    cookie?: boolean;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Tokens"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.log-out": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.refresh-login": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    refreshToken?: string;
                    /** @description For a browser: the refresh and device tokens travel in HttpOnly, SameSite=Strict cookies, not in bodies */
                    cookie?: boolean;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Tokens"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.reset-password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    token: string;
                    password: string;
                    /** @description For a browser: the refresh and device tokens travel in HttpOnly, SameSite=Strict cookies, not in bodies */
                    cookie?: boolean;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        email: string;
                        /** @description Sent with a later login, it keeps other people's wrong guesses from delaying that login */
                        deviceToken?: string;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.finish-sso": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    state: string;
                    code?: string;
                    iss?: string;
                    error?: string;
                    codeVerifier: string;
                    mailedCode?: string;
                    /** @description The authenticator app's six digits, or a recovery code. Each works once. */
                    totpCode?: string;
                    /** @description For a browser: the refresh and device tokens travel in HttpOnly, SameSite=Strict cookies, not in bodies */
                    cookie?: boolean;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Tokens"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.start-sso": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description What staff type to find their provider */
                    name: string;
                    codeChallenge: string;
                    /** @description One of the provider's `appRedirectUris`. By default the console */
                    redirectUri?: string;
                    /** @description Tells the provider to ask for credentials, even if it remembers someone */
                    askAgain?: boolean;
                    /** @description The same, and refuses the login unless it shows that it did. For signing */
                    fresh?: boolean;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        authorizationUrl: string;
                        state: string;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.return-from-provider": {
        parameters: {
            query?: {
                state?: string;
                code?: string;
                iss?: string;
                error?: string;
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            303: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        location: string;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.issue-token": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/x-www-form-urlencoded": {
                    /** @description `client_credentials` */
                    grant_type: string;
                    client_id?: string;
                    client_secret?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        access_token: string;
                        /** @constant */
                        token_type: "Bearer";
                        expires_in: number;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        error: string;
                        error_description: string;
                    };
                };
            };
        };
    };
    "business-units.list-available-centres": {
        parameters: {
            query: {
                limit?: number;
                cursor?: string;
                q?: string;
                unitId: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["AvailableCentre"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-approval-policy": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApprovalPolicy"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.set-approval-policy": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    required: boolean;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ApprovalPolicy"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "gateway.export-tenant": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/zip": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.get-billing-entity": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillingEntity"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.edit-billing-entity": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    name?: string;
                    /** @description ISO 3166-1 alpha-2 */
                    country?: string;
                    requireTotp?: boolean;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillingEntity"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.list-billing-entities": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                q?: string;
                parentId?: string;
                within?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["BillingEntity"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.create-billing-entity": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    /** @description ISO 3166-1 alpha-2 */
                    country: string;
                    requireTotp?: boolean;
                    parentId?: null;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BillingEntity"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.check-in": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    channels: ("hl7" | "dicom" | "folder")[];
                    /** @description Messages and recordings that it has yet to pass on */
                    spooled: number;
                    /** @description What holds them up */
                    fault: string | null;
                    senders: {
                        /** @enum {string} */
                        channel: "hl7" | "dicom" | "folder";
                        name: string;
                        /** Format: date-time */
                        lastHeardAt: string;
                    }[];
                    /** Format: uuid */
                    labId: string;
                    name: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        codes: {
                            code: string;
                            type: components["schemas"]["ProcedureType"];
                        }[];
                        timeZone: string;
                        /** @description Its held messages to try again */
                        retries: number;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.list-connectors": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                labId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Connector"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.replay-deliveries": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** Format: uuid */
                    destinationId: string;
                    /** Format: date-time */
                    since?: string;
                    /**
                     * @description For a receiver that lost what it had accepted
                     * @default false
                     */
                    includeDelivered?: boolean;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        replayed: number;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.replay-delivery": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Delivery"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.get-delivery": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Delivery"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.list-deliveries": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                destinationId?: string;
                procedureId?: string;
                status?: components["schemas"]["DeliveryStatus"];
                includeMerges?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Delivery"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "devices.list-free": {
        parameters: {
            query: {
                limit?: number;
                cursor?: string;
                type?: components["schemas"]["ProcedureType"];
                q?: string;
                labId: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["FreeDevice"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "devices.list-overdue": {
        parameters: {
            query: {
                limit?: number;
                cursor?: string;
                type?: components["schemas"]["ProcedureType"];
                q?: string;
                labId: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Device"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "devices.disable": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Device"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "devices.enable": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Device"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "devices.list-events": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["DeviceEvent"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "devices.move": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** Format: uuid */
                    labId: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Device"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "devices.get": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Device"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "devices.edit": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    manufacturer?: string | null;
                    model?: string;
                    serialNumber?: string;
                    enabled?: boolean;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Device"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "devices.list": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                type?: components["schemas"]["ProcedureType"];
                q?: string;
                id?: string;
                labId?: string;
                serialNumber?: string;
                enabled?: boolean;
                worn?: boolean;
                overdue?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Device"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "devices.register": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    manufacturer?: string | null;
                    model: string;
                    serialNumber: string;
                    enabled?: boolean;
                    /** Format: uuid */
                    labId: string;
                    type: components["schemas"]["ProcedureTypeInput"];
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Device"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.rotate-directory": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DirectoryWithToken"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-directory": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Directory"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.delete-directory": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.list-directories": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                unitId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Directory"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.create-directory": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description A billing entity
                     */
                    unitId: string;
                    /** @default Directory */
                    name?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DirectoryWithToken"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "gateway.follow-events": {
        parameters: {
            query?: {
                after?: string;
                unitId?: string;
                procedureTypes?: components["schemas"]["ProcedureType"][];
                events?: components["schemas"]["EventName"][];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/event-stream": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.get-facility-logo": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "image/png": string;
                    "image/jpeg": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.set-facility-logo": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** @description Up to 1048576 bytes in all */
                    file: string[];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Facility"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.clear-facility-logo": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Facility"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.get-facility": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Facility"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.edit-facility": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    name?: string;
                    /** @description ISO 3166-1 alpha-2 */
                    country?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Facility"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.list-facilities": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                q?: string;
                parentId?: string;
                within?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Facility"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.create-facility": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    /** @description ISO 3166-1 alpha-2 */
                    country: string;
                    /** Format: uuid */
                    parentId: string;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Facility"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.read-fhir-device": {
        parameters: {
            query?: {
                _format?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "Device";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "integrations.search-fhir-device": {
        parameters: {
            query?: {
                _format?: string;
                _id?: string;
                _count?: number;
                _cursor?: string;
                identifier?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "Bundle";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "integrations.read-fhir-diagnostic-report": {
        parameters: {
            query?: {
                _format?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "DiagnosticReport";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "integrations.search-fhir-diagnostic-report": {
        parameters: {
            query?: {
                _format?: string;
                _id?: string;
                _count?: number;
                _cursor?: string;
                patient?: string;
                subject?: string;
                code?: string;
                status?: string;
                _lastUpdated?: string | string[];
                "based-on"?: string;
                category?: string;
                date?: string | string[];
                issued?: string | string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "Bundle";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "integrations.read-fhir-observation": {
        parameters: {
            query?: {
                _format?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "Observation";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "integrations.search-fhir-observation": {
        parameters: {
            query?: {
                _format?: string;
                _id?: string;
                _count?: number;
                _cursor?: string;
                patient?: string;
                subject?: string;
                code?: string;
                status?: string;
                _lastUpdated?: string | string[];
                "based-on"?: string;
                category?: string;
                date?: string | string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "Bundle";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "integrations.read-fhir-patient": {
        parameters: {
            query?: {
                _format?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "Patient";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "integrations.search-fhir-patient": {
        parameters: {
            query?: {
                _format?: string;
                _id?: string;
                _count?: number;
                _cursor?: string;
                identifier?: string;
                name?: string;
                family?: string;
                given?: string;
                birthdate?: string;
                gender?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "Bundle";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "integrations.read-fhir-service-request": {
        parameters: {
            query?: {
                _format?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "ServiceRequest";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "integrations.search-fhir-service-request": {
        parameters: {
            query?: {
                _format?: string;
                _id?: string;
                _count?: number;
                _cursor?: string;
                patient?: string;
                subject?: string;
                code?: string;
                status?: string;
                _lastUpdated?: string | string[];
                authored?: string | string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "Bundle";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "integrations.create-fhir-service-request": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @constant */
                    resourceType: "ServiceRequest";
                    /** @constant */
                    status: "active";
                    /** @enum {string} */
                    intent: "order" | "original-order" | "reflex-order" | "filler-order" | "instance-order";
                    /** @constant */
                    doNotPerform?: false;
                    subject: {
                        reference: string;
                    } & {
                        [key: string]: unknown;
                    };
                    code: {
                        coding: ({
                            code: string;
                            display?: string;
                            system?: string;
                        } & {
                            [key: string]: unknown;
                        })[];
                    } & {
                        [key: string]: unknown;
                    };
                    /** @description PLAC, or one with no type, is the placer number, and ACSN the accession number */
                    identifier?: ({
                        type?: {
                            coding?: ({
                                code: string;
                                display?: string;
                                system?: string;
                            } & {
                                [key: string]: unknown;
                            })[];
                            text?: string;
                        } & {
                            [key: string]: unknown;
                        };
                        system?: string;
                        value?: string;
                        assigner?: {
                            display?: string;
                        } & {
                            [key: string]: unknown;
                        };
                    } & {
                        [key: string]: unknown;
                    })[];
                    /** @enum {string} */
                    priority?: "routine" | "urgent" | "asap" | "stat";
                    occurrenceDateTime?: string;
                    requester?: {
                        display?: string;
                    } & {
                        [key: string]: unknown;
                    };
                    reasonCode?: ({
                        coding?: ({
                            code: string;
                            display?: string;
                            system?: string;
                        } & {
                            [key: string]: unknown;
                        })[];
                        text?: string;
                    } & {
                        [key: string]: unknown;
                    })[];
                } & {
                    [key: string]: unknown;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "ServiceRequest";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "integrations.read-fhir-extension": {
        parameters: {
            query?: {
                _format?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "StructureDefinition";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "integrations.get-fhir-capabilities": {
        parameters: {
            query?: {
                _format?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "CapabilityStatement";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/fhir+json": {
                        /** @constant */
                        resourceType: "OperationOutcome";
                    } & {
                        [key: string]: unknown;
                    };
                };
            };
        };
    };
    "reporting.list-finalised-counts": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                unitId?: string;
                from?: string;
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["FinalisedCount"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "reporting.list-turnaround": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                unitId?: string;
                type?: components["schemas"]["ProcedureType"];
                from?: string;
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Turnaround"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-group-mapping": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupMapping"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.delete-group-mapping": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.list-group-mappings": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                within?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["GroupMapping"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.create-group-mapping": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description As a provider or a directory gives it. Letter case is ignored */
                    group: string;
                    role: components["schemas"]["RoleIdInput"];
                    /** Format: uuid */
                    unitId: string;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GroupMapping"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.get-held-message": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HeldMessage"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.settle-held-message": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * @description `applied` is for whoever left it
                     * @enum {string}
                     */
                    status: "retrying" | "applied" | "dismissed";
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HeldMessage"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.list-held-messages": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                labId?: string;
                status?: "waiting" | "retrying" | "applied" | "dismissed";
                mine?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["HeldMessage"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.hold-message": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @enum {string} */
                    kind: "merge" | "identity" | "refused";
                    reason: string;
                    /** @description Whom the message names */
                    subject: string;
                    placerNumbers: string[];
                    /** @description The records that it concerns. In a merge, the one to be retired is first */
                    patientIds: string[];
                    /** @description The segments that the connector reads */
                    message: string;
                    /** Format: uuid */
                    labId: string;
                    digest: string;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HeldMessage"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.get-hl7-destination": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Hl7Destination"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.delete-hl7-destination": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.edit-hl7-destination": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    description?: string | null;
                    /** @description While a destination is disabled, its deliveries wait */
                    enabled?: boolean;
                    /** @description By default, all */
                    procedureTypes?: components["schemas"]["ProcedureTypeInput"][];
                    /** @description Also send merges of patients, and their undoing. By default false */
                    patientMerges?: boolean;
                    /** @description At a public address, unless the operator allows its range */
                    host?: string;
                    port?: number;
                    /** @description By default true. Plain MLLP goes only to a range that the operator allows */
                    tls?: boolean;
                    /** @description In PEM. Trusted in place of the public authorities */
                    caCertificate?: string | null;
                    /** @description MSH-5 */
                    receivingApplication?: string | null;
                    /** @description MSH-6 */
                    receivingFacility?: string | null;
                    /** @description The receiver's name for the issuer of record numbers, in PID-3 */
                    assigningAuthority?: string | null;
                    /** @description By default true */
                    includePdf?: boolean;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Hl7Destination"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.list-hl7-destinations": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                unitId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Hl7Destination"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.create-hl7-destination": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    description?: string | null;
                    /** @description While a destination is disabled, its deliveries wait */
                    enabled?: boolean;
                    /** @description By default, all */
                    procedureTypes?: components["schemas"]["ProcedureTypeInput"][];
                    /** @description Also send merges of patients, and their undoing. By default false */
                    patientMerges?: boolean;
                    /** @description At a public address, unless the operator allows its range */
                    host: string;
                    port: number;
                    /** @description By default true. Plain MLLP goes only to a range that the operator allows */
                    tls?: boolean;
                    /** @description In PEM. Trusted in place of the public authorities */
                    caCertificate?: string | null;
                    /** @description MSH-5 */
                    receivingApplication?: string | null;
                    /** @description MSH-6 */
                    receivingFacility?: string | null;
                    /** @description The receiver's name for the issuer of record numbers, in PID-3 */
                    assigningAuthority?: string | null;
                    /** @description By default true */
                    includePdf?: boolean;
                    /** Format: uuid */
                    unitId: string;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Hl7Destination"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.unlink-identity": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                userId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.list-identities": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["LinkedIdentity"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-provider": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IdentityProvider"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.delete-provider": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.edit-provider": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    clientId?: string;
                    /** @enum {string} */
                    clientAuthentication?: "client_secret_basic" | "client_secret_post";
                    /** @description Asked for beside `openid email profile`. Some providers want `groups` */
                    extraScopes?: string[];
                    /** @description The claim that lists the groups. By default `groups` */
                    groupsClaim?: string;
                    /** @description Where mobile and desktop apps may be sent back to */
                    appRedirectUris?: string[];
                    /** @description A password login then does not open this billing entity */
                    required?: boolean;
                    /** @description Admins whose password and authenticator still open it */
                    emergencyAdminIds?: string[];
                    /** @description Never shown again */
                    clientSecret?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IdentityProvider"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.list-providers": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                unitId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["IdentityProvider"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.create-provider": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    clientId: string;
                    /** @enum {string} */
                    clientAuthentication?: "client_secret_basic" | "client_secret_post";
                    /** @description Asked for beside `openid email profile`. Some providers want `groups` */
                    extraScopes?: string[];
                    /** @description The claim that lists the groups. By default `groups` */
                    groupsClaim?: string;
                    /** @description Where mobile and desktop apps may be sent back to */
                    appRedirectUris?: string[];
                    /** Format: uuid */
                    unitId: string;
                    /** @description What staff type to find their provider */
                    name: string;
                    issuer: string;
                    /** @description Never shown again */
                    clientSecret: string;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IdentityProvider"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.assign-inbox-item": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** Format: uuid */
                    orderId?: string;
                    /** Format: uuid */
                    procedureId?: string;
                    /** Format: uuid */
                    patientId?: string;
                    /** @description With a patient. By default the item's */
                    type?: components["schemas"]["ProcedureTypeInput"];
                    /**
                     * Format: uuid
                     * @description To enrol a Holter
                     */
                    deviceId?: string;
                    /** @description Why the recording is right, although the wrong-patient guard refused it */
                    overrideReason?: string;
                    /**
                     * @description ABP: how to read a date such as 03/04/2025
                     * @enum {string}
                     */
                    dateOrder?: "dmy" | "mdy";
                    /** @description ABP: the headings of columns that are not recognised, as JSON */
                    columns?: components["schemas"]["PressureColumnsInput"];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.discard-inbox-item": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    reason: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InboxItem"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.download-inbox-file": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                fileId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.get-inbox-item": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InboxItem"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.list-inbox": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                labId?: string;
                status?: components["schemas"]["InboxStatus"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["InboxItem"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.add-to-inbox": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** @description Up to 4294967296 bytes in all */
                    file: string[];
                    /** Format: uuid */
                    labId: string;
                    /** @description Such as the name of the cart */
                    source?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InboxItem"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.claim-job": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @default 3600 */
                    leaseSeconds?: number;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        /** @description Null when none is waiting */
                        job: components["schemas"]["CentreJob"] | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.extend-job": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @default 3600 */
                    leaseSeconds?: number;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CentreJob"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.fail-job": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    reason: string;
                };
            };
        };
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.download-job-file": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                index: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.complete-job": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** @description Up to 26214400 bytes in all */
                    file: string[];
                    findings: components["schemas"]["SuppliedFindingsInput"];
                };
            };
        };
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.get-job": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CentreJob"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.list-colleagues": {
        parameters: {
            query: {
                limit?: number;
                cursor?: string;
                permission: "review-completed:reportpage" | "confirm-holter:reportpage" | "confirm-ecg:reportpage" | "confirm-abp:reportpage";
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            /** Format: uuid */
                            id: string;
                            name: string;
                        }[];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.get-lab-logo": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "image/png": string;
                    "image/jpeg": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.set-lab-logo": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** @description Up to 1048576 bytes in all */
                    file: string[];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Lab"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.clear-lab-logo": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Lab"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.get-test-codes": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TestCodeTable"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.set-test-codes": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TestCodeTableInput"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TestCodeTable"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.get-lab": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Lab"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.edit-lab": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    name?: string;
                    /** @description ISO 3166-1 alpha-2 */
                    country?: string;
                    timeZone?: string;
                    /** @description Printed on its reports, as is the phone number */
                    address?: string | null;
                    phone?: string | null;
                    /** @description Null for the built-in centre */
                    processingCentreId?: string | null;
                    /** @enum {string} */
                    abpThresholds?: "european" | "us";
                    rateLimits?: {
                        /** @description A slower rate raises the procedure on the worklist, in beats a minute */
                        low: number;
                        /** @description A faster rate raises the procedure on the worklist, in beats a minute */
                        high: number;
                    };
                    triageThresholds?: components["schemas"]["TriageThresholdsInput"];
                    requireMedicare?: boolean;
                    /** @description A report is signed only after a technician's review */
                    requireReview?: boolean;
                    /** @description Signing is 403 `fresh-login-required` if the signer gave their credentials longer ago than this */
                    freshLoginMinutes?: number | null;
                    /** @description Offered to whoever writes a conclusion */
                    conclusionPhrases?: components["schemas"]["ConclusionPhraseInput"][];
                    /** @description A closed lab takes no enrolments. All else in it goes on */
                    closed?: boolean;
                    /** @description Told of immediate attention, critical findings and repeat requests */
                    contactEmails?: string[];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Lab"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.list-labs": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                q?: string;
                parentId?: string;
                within?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Lab"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.create-lab": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    /** @description ISO 3166-1 alpha-2 */
                    country: string;
                    timeZone: string;
                    /** @description Printed on its reports, as is the phone number */
                    address?: string | null;
                    phone?: string | null;
                    /** @description Null for the built-in centre */
                    processingCentreId?: string | null;
                    /** @enum {string} */
                    abpThresholds?: "european" | "us";
                    rateLimits?: {
                        /** @description A slower rate raises the procedure on the worklist, in beats a minute */
                        low: number;
                        /** @description A faster rate raises the procedure on the worklist, in beats a minute */
                        high: number;
                    };
                    triageThresholds?: components["schemas"]["TriageThresholdsInput"];
                    requireMedicare?: boolean;
                    /** @description A report is signed only after a technician's review */
                    requireReview?: boolean;
                    /** @description Signing is 403 `fresh-login-required` if the signer gave their credentials longer ago than this */
                    freshLoginMinutes?: number | null;
                    /** @description Offered to whoever writes a conclusion */
                    conclusionPhrases?: components["schemas"]["ConclusionPhraseInput"][];
                    /** @description A closed lab takes no enrolments. All else in it goes on */
                    closed?: boolean;
                    /** @description Told of immediate attention, critical findings and repeat requests */
                    contactEmails?: string[];
                    /** Format: uuid */
                    parentId: string;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Lab"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-my-ability": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": unknown[][];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.change-password": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    currentPassword: string;
                    newPassword: string;
                };
            };
        };
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.list-my-labs": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                q?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["LabSummary"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-my-login": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        /** @description The sign-in name of the provider that it came through, if any */
                        provider: string | null;
                        /** @description When you last gave your credentials. Null if a provider did not say */
                        authenticatedAt: string | null;
                        /** @description Those of your billing entities that a password does not open */
                        requiredProviders: string[];
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.end-my-login": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.list-my-logins": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Login"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.explain-my-permission": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                permission: components["schemas"]["Permission"];
                unitId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Decision"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-my-permissions": {
        parameters: {
            query?: {
                unitId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        permissions: components["schemas"]["Permission"][];
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.reauthenticate": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    password: string;
                    /** @description The authenticator app's six digits, or a recovery code. Each works once. */
                    code?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.confirm-totp": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The authenticator app's six digits, or a recovery code. Each works once. */
                    code: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RecoveryCodes"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.disable-totp": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    password: string;
                    /** @description The authenticator app's six digits, or a recovery code. Each works once. */
                    code: string;
                };
            };
        };
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.renew-recovery-codes": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    password: string;
                    /** @description The authenticator app's six digits, or a recovery code. Each works once. */
                    code: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RecoveryCodes"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-my-totp": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        enabled: boolean;
                        required: boolean;
                        recoveryCodesLeft: number;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.start-totp": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    password: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        /** @description In base 32, to type in */
                        secret: string;
                        /** @description An otpauth: URI, to show as a QR code */
                        uri: string;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.edit-me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    title?: string | null;
                    firstName?: string;
                    lastName?: string;
                    phone?: string | null;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.cancel-order": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    reason?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Order"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.enrol-order": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description For Holter and ABP, by default the moment of enrolment */
                    hookUpAt?: string | null;
                    /** @description For Holter and ABP, by default 24 */
                    plannedDurationHours?: number | null;
                    indications?: string | null;
                    reason?: string | null;
                    medications?: string | null;
                    referringDoctor?: string | null;
                    orderingClinician?: string | null;
                    pacemaker?: boolean | null;
                    pastStroke?: boolean | null;
                    /** @description Holter needs one */
                    deviceId?: string | null;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.get-order": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Order"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.edit-order": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    indications?: string | null;
                    reason?: string | null;
                    referringDoctor?: string | null;
                    orderingClinician?: string | null;
                    /** @description Without it, the lab's table must have one of the `codes` */
                    type?: components["schemas"]["ProcedureTypeInput"];
                    /** @description The test, in one coding or more */
                    codes?: components["schemas"]["TestCodeInput"][];
                    urgent?: boolean;
                    scheduledAt?: string | null;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Order"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.search-orders": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                labId?: string;
                patientId?: string;
                status?: components["schemas"]["OrderStatus"][];
                type?: components["schemas"]["ProcedureType"];
                placerNumber?: string;
                accessionNumber?: string;
                q?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Order"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.place-order": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    indications?: string | null;
                    reason?: string | null;
                    referringDoctor?: string | null;
                    orderingClinician?: string | null;
                    /** @description Without it, the lab's table must have one of the `codes` */
                    type?: components["schemas"]["ProcedureTypeInput"];
                    /** @description The test, in one coding or more */
                    codes?: components["schemas"]["TestCodeInput"][];
                    urgent?: boolean;
                    scheduledAt?: string | null;
                    /** Format: uuid */
                    patientId: string;
                    /** @description The ordering system's number. A lab takes each once */
                    placerNumber?: string;
                    /** @description The system that gave that number */
                    placerAuthority?: string;
                    /** @description What the cart writes in its file. Without it, one is made */
                    accessionNumber?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Order"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.get-organisation": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Unit"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.edit-organisation": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    name?: string;
                    /** @description ISO 3166-1 alpha-2 */
                    country?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Unit"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.list-organisations": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                q?: string;
                parentId?: string;
                within?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Unit"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.create-organisation": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    /** @description ISO 3166-1 alpha-2 */
                    country: string;
                    /** Format: uuid */
                    parentId: string;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Unit"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "patients.list-likely-duplicates": {
        parameters: {
            query: {
                labId: string;
                firstName?: string;
                lastName: string;
                dateOfBirth: string;
                dateOfBirthEstimated?: boolean;
                medicareNumber?: string;
                medicareReference?: number;
                exceptId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["LikelyDuplicate"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "patients.list-names": {
        parameters: {
            query?: {
                ids?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["PatientSummary"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "patients.list-events": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["PatientEvent"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "gateway.export-patient": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/zip": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "patients.link": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** Format: uuid */
                    patientId: string;
                    reason: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Patient"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "patients.merge": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** Format: uuid */
                    duplicateId: string;
                    reason: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Patient"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.reject-from-patient": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
                procedureId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason: string;
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.edit-from-patient": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                procedureId: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description For Holter and ABP, by default the moment of enrolment */
                    hookUpAt?: string | null;
                    /** @description For Holter and ABP, by default 24 */
                    plannedDurationHours?: number | null;
                    indications?: string | null;
                    reason?: string | null;
                    medications?: string | null;
                    referringDoctor?: string | null;
                    orderingClinician?: string | null;
                    pacemaker?: boolean | null;
                    pastStroke?: boolean | null;
                    version?: number;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.list-of-patient": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ProcedureSummary"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "patients.list-other-records": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["OtherRecord"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "patients.unlink": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    reason: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Patient"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "patients.unmerge": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** Format: uuid */
                    duplicateId: string;
                    reason: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Patient"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "patients.get": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Patient"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "patients.edit": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    heightCm?: number | null;
                    weightKg?: number | null;
                    phone?: string | null;
                    email?: string | null;
                    address?: components["schemas"]["AddressInput"] | null;
                    medicare?: components["schemas"]["MedicareInput"] | null;
                    insurance?: components["schemas"]["InsuranceInput"] | null;
                    dateOfDeath?: string | null;
                    mrn?: string;
                    firstName?: string | null;
                    lastName?: string;
                    /** Format: date */
                    dateOfBirth?: string;
                    dateOfBirthEstimated?: boolean;
                    sex?: components["schemas"]["SexInput"];
                    /** @description Needed to correct name, record number, sex or birth date once a report was signed */
                    reason?: string;
                    /** @description If given, the change is refused when the patient has changed since */
                    version?: number;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SavedPatient"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "patients.list": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                q?: string;
                id?: string;
                labId?: string;
                lastName?: string;
                firstName?: string;
                sex?: components["schemas"]["Sex"];
                mrn?: string;
                medicare?: string;
                identifier?: string;
                dateOfBirth?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Patient"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "patients.create": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    heightCm?: number | null;
                    weightKg?: number | null;
                    phone?: string | null;
                    email?: string | null;
                    address?: components["schemas"]["AddressInput"] | null;
                    medicare?: components["schemas"]["MedicareInput"] | null;
                    insurance?: components["schemas"]["InsuranceInput"] | null;
                    dateOfDeath?: string | null;
                    /** Format: uuid */
                    labId: string;
                    mrn: string;
                    firstName?: string | null;
                    lastName: string;
                    /** Format: date */
                    dateOfBirth: string;
                    dateOfBirthEstimated?: boolean;
                    sex: components["schemas"]["SexInput"];
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SavedPatient"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.export": {
        parameters: {
            query?: {
                q?: string;
                labId?: string[];
                patientId?: string;
                deviceId?: string;
                type?: components["schemas"]["ProcedureType"][];
                status?: components["schemas"]["ProcedureStatus"][];
                urgent?: boolean;
                immediateAttention?: boolean;
                unacknowledgedRepeat?: boolean;
                overdue?: boolean;
                critical?: boolean;
                suggested?: boolean;
                reviewerId?: string;
                needsMyAction?: boolean;
                from?: string;
                to?: string;
                sort?: "priority" | "newest" | "oldest" | "patient";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.bulk-reject": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    ids: string[];
                    reason: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BulkOutcome"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.bulk-send": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    ids: string[];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BulkOutcome"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.count": {
        parameters: {
            query?: {
                q?: string;
                labId?: string[];
                patientId?: string;
                deviceId?: string;
                type?: components["schemas"]["ProcedureType"][];
                status?: components["schemas"]["ProcedureStatus"][];
                urgent?: boolean;
                immediateAttention?: boolean;
                unacknowledgedRepeat?: boolean;
                overdue?: boolean;
                critical?: boolean;
                suggested?: boolean;
                reviewerId?: string;
                needsMyAction?: boolean;
                from?: string;
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        total: number;
                        byStatus: {
                            [key: string]: number;
                        };
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.acknowledge": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason?: string;
                    note?: string;
                    /** @description By default, all that is outstanding, but a critical finding only if nothing else is */
                    answers?: ("immediate-attention" | "repeat" | "critical")[];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.analysis": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** @description Up to 26214400 bytes in all */
                    file: string[];
                    findings?: components["schemas"]["SuppliedFindingsInput"];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.get-beat-traces": {
        parameters: {
            query: {
                seconds: number[];
                leads?: string[];
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["BeatTrace"][];
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.download-annotations": {
        parameters: {
            query?: {
                version?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.list-beats": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                version?: number;
                fromSeconds?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Beat"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.cancel-repeat": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason?: string;
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.compare": {
        parameters: {
            query?: {
                earlierId?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Comparison"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.complete-review": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason?: string;
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.get-conclusion-aids": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ConclusionAids"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.edit-conclusion": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    text: string;
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version: number;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.list-conclusions": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["SavedConclusion"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.confirm": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version: number;
                    reason?: string;
                    note?: string;
                    /**
                     * Format: uuid
                     * @description The doctor for whom the Superuser signs a Holter report
                     */
                    onBehalfOf?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.download-document": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                fileId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/pdf": string;
                    "image/png": string;
                    "image/jpeg": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.delete-document": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                fileId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.list-documents": {
        parameters: {
            query?: {
                includeWithdrawn?: boolean;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["SupportDocument"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.upload-document": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** @description Up to 26214400 bytes in all */
                    file: string[];
                    /**
                     * @default other
                     * @enum {string}
                     */
                    kind?: "patient-diary" | "referral" | "other";
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SupportDocument"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.redo-edit": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version: number;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.undo-edit": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version: number;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.list-edits": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["EditRequest"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.edit-findings": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version: number;
                    edits: components["schemas"]["EditInput"][];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.list-events": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ProcedureEvent"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.list-holter-events": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                version?: number;
                fromSeconds?: number;
                toSeconds?: number;
                kind?: ("ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "pause" | "ventricular-run" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "supraventricular-run" | "bradycardia" | "tachycardia" | "ventricular-couplet" | "ventricular-bigeminy" | "ventricular-trigeminy" | "ventricular-beat" | "supraventricular-couplet" | "supraventricular-bigeminy" | "supraventricular-trigeminy" | "supraventricular-beat")[];
                sort?: "time" | "serious" | "longest" | "fastest" | "slowest";
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            /** @enum {string} */
                            kind: "ventricular-fibrillation" | "asystole" | "asystole-or-lead-off" | "sustained-ventricular-tachycardia" | "pause" | "ventricular-run" | "av-block" | "atrial-fibrillation" | "atrial-flutter" | "sustained-supraventricular-tachycardia" | "supraventricular-run" | "bradycardia" | "tachycardia" | "ventricular-couplet" | "ventricular-bigeminy" | "ventricular-trigeminy" | "ventricular-beat" | "supraventricular-couplet" | "supraventricular-bigeminy" | "supraventricular-trigeminy" | "supraventricular-beat";
                            seconds: number;
                            durationSeconds: number;
                            heartRate: number | null;
                            /** @description For a run. Absent from older findings */
                            beats?: number;
                        }[];
                        nextCursor: string | null;
                        /** @description On all pages */
                        total: number;
                        /** @description Of each kind in the whole study */
                        counts: {
                            [key: string]: number;
                        };
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.get-intervals": {
        parameters: {
            query?: {
                version?: number;
                fromSeconds?: number;
                toSeconds?: number;
                class?: "N" | "S" | "V" | "Q";
                template?: number;
                paced?: boolean;
                minIntervalMs?: number;
                maxIntervalMs?: number;
                minNextIntervalMs?: number;
                maxNextIntervalMs?: number;
                minPrematurity?: number;
                maxPrematurity?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Intervals"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.mark-immediate-attention": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason?: string;
                    note: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.mark-reviewed": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason?: string;
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.mark-urgent-from-report": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason?: string;
                    note?: string;
                    /** @default true */
                    urgent?: boolean;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.mark-urgent": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason?: string;
                    note?: string;
                    /** @default true */
                    urgent?: boolean;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.list-matching-beats": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                version?: number;
                fromSeconds?: number;
                toSeconds?: number;
                class?: "N" | "S" | "V" | "Q";
                template?: number;
                paced?: boolean;
                minIntervalMs?: number;
                maxIntervalMs?: number;
                minNextIntervalMs?: number;
                maxNextIntervalMs?: number;
                minPrematurity?: number;
                maxPrematurity?: number;
                sort?: "time" | "earliest" | "shortest" | "longest";
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["MeasuredBeat"][];
                        nextCursor: string | null;
                        /** @description On all pages */
                        total: number;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.move-recording": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** Format: uuid */
                    patientId: string;
                    /**
                     * Format: uuid
                     * @description Their enrolled procedure of the same type. Without it, they are enrolled
                     */
                    procedureId?: string;
                    reason: string;
                    /** @description Why the recording is right, although the wrong-patient guard refused it */
                    overrideReason?: string;
                    version?: number;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.list-notes": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ProcedureEvent"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.add-note": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    note: string;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.download-raw-data": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                fileId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "gateway.submit-uploads": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description Why the recording is right, although the wrong-patient guard refused it */
                    overrideReason?: string;
                    /** @description Replaces the recording of an unsigned procedure, and clears its findings */
                    replaceReason?: string;
                    /**
                     * @description ABP: how to read a date such as 03/04/2025
                     * @enum {string}
                     */
                    dateOrder?: "dmy" | "mdy";
                    /** @description ABP: the headings of columns that are not recognised, as JSON */
                    columns?: components["schemas"]["PressureColumnsInput"];
                    /** @description ABP: when the patient's diary says that they went to sleep */
                    sleepTime?: string;
                    /** @description ABP: when the patient's diary says that they woke */
                    wakeTime?: string;
                    /** @description The last part of each upload's `Location` */
                    uploadIds: string[];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.recording": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** @description Up to 4294967296 bytes in all */
                    file: string[];
                    /** @description Why the recording is right, although the wrong-patient guard refused it */
                    overrideReason?: string;
                    /** @description Replaces the recording of an unsigned procedure, and clears its findings */
                    replaceReason?: string;
                    /**
                     * @description ABP: how to read a date such as 03/04/2025
                     * @enum {string}
                     */
                    dateOrder?: "dmy" | "mdy";
                    /** @description ABP: the headings of columns that are not recognised, as JSON */
                    columns?: components["schemas"]["PressureColumnsInput"];
                    /** @description ABP: when the patient's diary says that they went to sleep */
                    sleepTime?: string;
                    /** @description ABP: when the patient's diary says that they woke */
                    wakeTime?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.reject": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason: string;
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.list-related": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ProcedureSummary"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.repeat": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason: string;
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.list-replaced-recordings": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            format: string;
                            leads: string[];
                            sampleRate: number | null;
                            durationSeconds: number | null;
                            /** @description By the recorder's clock, if the file has it */
                            startedAt: string | null;
                            synthetic: boolean;
                            /** @description Those of a blood pressure table that the upload named */
                            columns?: components["schemas"]["PressureColumns"];
                            /** @description What its reader forgave or doubts */
                            notices?: components["schemas"]["Notice"][];
                            stated?: components["schemas"]["StatedIdentity"];
                            /** Format: date-time */
                            uploadedAt: string;
                            /** @description As they were uploaded */
                            files: components["schemas"]["RawFile"][];
                            /** Format: uuid */
                            id: string;
                        }[];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "reporting.download-report": {
        parameters: {
            query?: {
                version?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/pdf": string;
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "reporting.get-report": {
        parameters: {
            query?: {
                version?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReportPage"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.request-review": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason?: string;
                    note: string;
                    /** Format: uuid */
                    reviewerId?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.resend": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason?: string;
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.retract": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason: string;
                    note?: string;
                    /**
                     * Format: uuid
                     * @description The doctor for whom the Superuser retracts a Holter report
                     */
                    onBehalfOf?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.revise": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason: string;
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.list-rhythms": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                version?: number;
                fromSeconds?: number;
                toSeconds?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["RhythmSpan"][];
                        nextCursor: string | null;
                        /** @description On all pages */
                        total: number;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.send-for-analysis": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason?: string;
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.list-strips": {
        parameters: {
            query?: {
                version?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        /** @description False for the defaults */
                        chosen: boolean;
                        items: components["schemas"]["ReportStrip"][];
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.list-templates": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                version?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Template"][];
                        nextCursor: string | null;
                        /** @description On all pages */
                        total: number;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.unreject": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason?: string;
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "gateway.override-upload-method": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
                uploadId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "gateway.cancel-upload": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                uploadId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "gateway.get-upload-offset": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                uploadId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "gateway.continue-upload": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                uploadId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "gateway.start-upload": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "gateway.describe-uploads": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "analysis.get-waveform": {
        parameters: {
            query?: {
                fromSeconds?: number;
                seconds?: number;
                pointsPerSecond?: number;
                leads?: string[];
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WaveformWindow"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.withdraw-review": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description The version that the user saw. A stale one is refused with 409. */
                    version?: number;
                    reason?: string;
                    note?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.get": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.edit": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description For Holter and ABP, by default the moment of enrolment */
                    hookUpAt?: string | null;
                    /** @description For Holter and ABP, by default 24 */
                    plannedDurationHours?: number | null;
                    indications?: string | null;
                    reason?: string | null;
                    medications?: string | null;
                    referringDoctor?: string | null;
                    orderingClinician?: string | null;
                    pacemaker?: boolean | null;
                    pastStroke?: boolean | null;
                    /** @description Only while it is enrolled */
                    deviceId?: string | null;
                    version?: number;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.list": {
        parameters: {
            query?: {
                q?: string;
                labId?: string[];
                patientId?: string;
                deviceId?: string;
                type?: components["schemas"]["ProcedureType"][];
                status?: components["schemas"]["ProcedureStatus"][];
                urgent?: boolean;
                immediateAttention?: boolean;
                unacknowledgedRepeat?: boolean;
                overdue?: boolean;
                critical?: boolean;
                suggested?: boolean;
                reviewerId?: string;
                needsMyAction?: boolean;
                from?: string;
                to?: string;
                limit?: number;
                cursor?: string;
                sort?: "priority" | "newest" | "oldest" | "patient";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ProcedureSummary"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "procedures.create": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description For Holter and ABP, by default the moment of enrolment */
                    hookUpAt?: string | null;
                    /** @description For Holter and ABP, by default 24 */
                    plannedDurationHours?: number | null;
                    indications?: string | null;
                    reason?: string | null;
                    medications?: string | null;
                    referringDoctor?: string | null;
                    orderingClinician?: string | null;
                    pacemaker?: boolean | null;
                    pastStroke?: boolean | null;
                    type: components["schemas"]["ProcedureTypeInput"];
                    /** Format: uuid */
                    patientId: string;
                    /** @description Holter needs one */
                    deviceId?: string | null;
                    /** @description The procedure whose repeat request this one answers */
                    repeatOf?: string | null;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Procedure"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-centre-credentials": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        /** Format: uuid */
                        clientId: string;
                        /** @description Null when there is no secret that works */
                        secretIssuedAt: string | null;
                        /** @description When a token was last got with the present secret */
                        lastUsedAt: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.issue-centre-credentials": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /**
                     * @description How long earlier secrets, and the tokens got with them, go on working
                     * @default 0
                     */
                    graceSeconds?: number;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        /** Format: uuid */
                        clientId: string;
                        /** @description Shown only this once */
                        clientSecret: string;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.revoke-centre-credentials": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.get-centre": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProcessingCentre"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.edit-centre": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    name?: string;
                    contactEmail?: string | null;
                    /** @description While a centre is disabled, its labs send to the built-in centre */
                    enabled?: boolean;
                    /** @description The units whose labs may choose it. A lab that is no longer covered goes back to the built-in centre */
                    availableTo?: string[];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProcessingCentre"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.list-centres": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                q?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ProcessingCentre"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.create-centre": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    contactEmail?: string | null;
                    /** @description While a centre is disabled, its labs send to the built-in centre */
                    enabled?: boolean;
                    /** @description The units whose labs may choose it. A lab that is no longer covered goes back to the built-in centre */
                    availableTo?: string[];
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProcessingCentre"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.preview-role": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    name?: string;
                    permissions?: components["schemas"]["PermissionInput"][];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RoleEffect"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-role": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OwnRole"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.delete-role": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.edit-role": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    name?: string;
                    permissions?: components["schemas"]["PermissionInput"][];
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ChangedRole"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.list-roles": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                unitId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["OwnRole"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.create-role": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * Format: uuid
                     * @description A billing entity
                     */
                    unitId: string;
                    name: string;
                    permissions?: components["schemas"]["PermissionInput"][];
                    /** @description In place of `permissions`: those of this role, but for `assign-` ones */
                    copyOf?: components["schemas"]["RoleInput"];
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OwnRole"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.scim-get-group": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimResource"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-replace-group": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/scim+json": components["schemas"]["ScimResourceInput"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimResource"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-delete-group": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-patch-group": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/scim+json": {
                    [key: string]: unknown;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimResource"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-list-groups": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
                filter?: string;
                startIndex?: number;
                count?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimList"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-create-group": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/scim+json": components["schemas"]["ScimResourceInput"];
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimResource"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-get-type": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimResource"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-list-types": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
                filter?: string;
                startIndex?: number;
                count?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimList"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-get-schema": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimResource"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-list-schemas": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
                filter?: string;
                startIndex?: number;
                count?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimList"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-get-config": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimResource"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-get-user": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimResource"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-replace-user": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/scim+json": components["schemas"]["ScimResourceInput"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimResource"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-delete-user": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-patch-user": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/scim+json": {
                    [key: string]: unknown;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimResource"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-list-users": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
                filter?: string;
                startIndex?: number;
                count?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimList"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.scim-create-user": {
        parameters: {
            query?: {
                attributes?: string;
                excludedAttributes?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/scim+json": components["schemas"]["ScimResourceInput"];
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimResource"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/scim+json": components["schemas"]["ScimError"];
                };
            };
        };
    };
    "identity.revoke-service-account": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ServiceAccount"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.give-service-account-role": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                role: components["schemas"]["RoleId"];
                unitId: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** Format: date-time */
                    expiresAt?: string;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ServiceAccount"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.take-service-account-role": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                role: components["schemas"]["RoleId"];
                unitId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ServiceAccount"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.rotate-service-account": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /**
                     * @description How long earlier secrets, and the tokens got with them, go on working
                     * @default 0
                     */
                    graceSeconds?: number;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ServiceAccountWithSecret"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-service-account": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ServiceAccount"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.list-service-accounts": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                within?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ServiceAccount"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.create-service-account": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    /** Format: uuid */
                    unitId: string;
                    roles: {
                        role: components["schemas"]["RoleIdInput"];
                        /** Format: uuid */
                        unitId: string;
                        /** Format: date-time */
                        expiresAt?: string;
                    }[];
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ServiceAccountWithSecret"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.get-tree": {
        parameters: {
            query?: {
                rootId?: string;
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        roots: components["schemas"]["UnitNode"][];
                        truncated: boolean;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "business-units.search-units": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                q?: string;
                parentId?: string;
                within?: string;
                level?: "billing-entity" | "organisation" | "facility" | "lab";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Unit"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.give-access": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                unitId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.take-access": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                unitId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.activate-user": {
        parameters: {
            query?: {
                billingEntityId?: string;
            };
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.deactivate-user": {
        parameters: {
            query?: {
                billingEntityId?: string;
            };
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.explain-permission": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                permission: components["schemas"]["Permission"];
                unitId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Decision"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.set-override": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                unitId: string;
                permission: components["schemas"]["Permission"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @enum {string} */
                    effect: "grant" | "deny";
                    /** @description When it ends by itself. Without it, it lasts until it is removed. */
                    expiresAt?: string | null;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.clear-override": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                unitId: string;
                permission: components["schemas"]["Permission"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.explain-permissions": {
        parameters: {
            query: {
                unitId: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        decisions: components["schemas"]["Decision"][];
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.preview-change": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RightsChangeInput"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ChangePreview"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.resend-invitation": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.reset-user-password": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.reset-user-totp": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.give-role": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                unitId: string;
                role: components["schemas"]["RoleId"];
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /** @description When it ends by itself. Without it, it lasts until it is removed. */
                    expiresAt?: string | null;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.take-role": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                unitId: string;
                role: components["schemas"]["RoleId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.get-user": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.delete-user": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.edit-user": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    title?: string | null;
                    firstName?: string;
                    lastName?: string;
                    phone?: string | null;
                    providerNumber?: string | null;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.list-users": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                q?: string;
                status?: ("invitation-sent" | "invitation-expired" | "active" | "inactive")[];
                role?: components["schemas"]["RoleId"][];
                within?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["UserSummary"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "identity.invite-user": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    title?: string | null;
                    firstName: string;
                    lastName: string;
                    phone?: string | null;
                    /** Format: email */
                    email: string;
                    providerNumber?: string | null;
                    roles: {
                        role: components["schemas"]["RoleIdInput"];
                        /** Format: uuid */
                        unitId: string;
                        /** @description When it ends by itself. Without it, it lasts until it is removed. */
                        expiresAt?: string | null;
                    }[];
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.rotate-webhook-secret": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    /**
                     * @description How long the secret before also signs
                     * @default 24
                     */
                    overlapHours?: number;
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookWithSecret"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.get-webhook": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.delete-webhook": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.edit-webhook": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": {
                    description?: string | null;
                    /** @description While a destination is disabled, its deliveries wait */
                    enabled?: boolean;
                    /** @description By default, all */
                    procedureTypes?: components["schemas"]["ProcedureTypeInput"][];
                    /** @description Also send merges of patients, and their undoing. By default false */
                    patientMerges?: boolean;
                    /** @description https, at a public address, unless the operator allows its range */
                    url?: string;
                    /** @description By default, all */
                    events?: components["schemas"]["EventNameInput"][] | null;
                    /**
                     * @description By default, application/json. The body is the same in both
                     * @enum {string}
                     */
                    contentType?: "application/json" | "application/cloudevents+json";
                };
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Webhook"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.list-webhooks": {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                unitId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Webhook"][];
                        nextCursor: string | null;
                    };
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    "integrations.create-webhook": {
        parameters: {
            query?: never;
            header?: {
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    description?: string | null;
                    /** @description While a destination is disabled, its deliveries wait */
                    enabled?: boolean;
                    /** @description By default, all */
                    procedureTypes?: components["schemas"]["ProcedureTypeInput"][];
                    /** @description Also send merges of patients, and their undoing. By default false */
                    patientMerges?: boolean;
                    /** @description https, at a public address, unless the operator allows its range */
                    url: string;
                    /** @description By default, all */
                    events?: components["schemas"]["EventNameInput"][] | null;
                    /**
                     * @description By default, application/json. The body is the same in both
                     * @enum {string}
                     */
                    contentType?: "application/json" | "application/cloudevents+json";
                    /** Format: uuid */
                    unitId: string;
                };
            };
        };
        responses: {
            /** @description Success */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookWithSecret"];
                };
            };
            /** @description A problem */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
}
