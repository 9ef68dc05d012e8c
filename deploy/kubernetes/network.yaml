# No process listens for another: they meet on NATS. Label the namespaces around BeatBox with
# beatbox/ingress, beatbox/monitoring or beatbox/backing (Postgres, NATS, S3, SMTP, a collector), each "true".
apiVersion: v1
kind: Service
metadata:
  name: beatbox
spec:
  selector: { app.kubernetes.io/name: beatbox, app.kubernetes.io/component: gateway }
  ports: [{ name: http, port: 80, targetPort: http }]
---
# Whatever this and the policies below do not allow is refused.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: beatbox
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: beatbox } }
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [{ namespaceSelector: { matchLabels: { beatbox/monitoring: 'true' } } }]
      ports: [{ port: health }]
  egress:
    - to: [{ namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: kube-system } } }]
      ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
    # NATS, OTLP and S3. For a server outside the cluster, add an ipBlock here or below.
    - to: [{ namespaceSelector: { matchLabels: { beatbox/backing: 'true' } } }]
      ports: [{ port: 4222 }, { port: 4318 }, { port: 443 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: beatbox-gateway
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: beatbox, app.kubernetes.io/component: gateway } }
  policyTypes: [Ingress]
  ingress:
    - from: [{ namespaceSelector: { matchLabels: { beatbox/ingress: 'true' } } }]
      ports: [{ port: http }]
---
# Postgres and mail, for all but the gateway.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: beatbox-services
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: beatbox }
    matchExpressions: [{ key: app.kubernetes.io/component, operator: NotIn, values: [gateway] }]
  policyTypes: [Egress]
  egress:
    - to: [{ namespaceSelector: { matchLabels: { beatbox/backing: 'true' } } }]
      ports: [{ port: 5432 }, { port: 465 }, { port: 587 }]
---
# Deliveries to tenants' own systems, and calls to their identity providers.
# Add any range that BEATBOX_ALLOWED_RANGES opens.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: beatbox-integrations
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: beatbox }
    matchExpressions: [{ key: app.kubernetes.io/component, operator: In, values: [identity, integrations] }]
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
