# Every value here is an example. docs/operators/settings.md lists all the settings.
apiVersion: v1
kind: ConfigMap
metadata:
  name: beatbox
data:
  BEATBOX_PUBLIC_URL: https://beatbox.example.org
  BEATBOX_MAIL_FROM: BeatBox <no-reply@example.org>
  # The range of the ingress controller's pods, whose X-Forwarded-For is believed.
  BEATBOX_TRUSTED_PROXIES: 10.0.0.0/8
  BEATBOX_STREAM_REPLICAS: '3'
  BEATBOX_PROMETHEUS: 'on'
  S3_ENDPOINT: https://s3.example.org
  S3_BUCKET: beatbox
