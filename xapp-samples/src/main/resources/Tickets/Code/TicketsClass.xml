<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="Tickets.Code.TicketsClass" locale="">
  <web>Tickets.Code</web>
  <name>TicketsClass</name>
  <language/>
  <defaultLanguage/>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>Tickets.Code.WebHome</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title>Tickets Class</title>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <content/>
  <class>
    <name>Tickets.Code.TicketsClass</name>
    <agent>
      <cache>0</cache>
      <disabled>0</disabled>
      <displayType>input</displayType>
      <multiSelect>0</multiSelect>
      <name>agent</name>
      <number>6</number>
      <picker>1</picker>
      <prettyName>Agent</prettyName>
      <relationalStorage>0</relationalStorage>
      <separator> </separator>
      <size>1</size>
      <unmodifiable>0</unmodifiable>
      <validationRegExp/>
      <classType>com.xpn.xwiki.objects.classes.UsersClass</classType>
    </agent>
    <caseCode>
      <disabled>0</disabled>
      <hint>What the customer calls this case</hint>
      <name>caseCode</name>
      <number>7</number>
      <prettyName>Case code</prettyName>
      <size>30</size>
      <unmodifiable>0</unmodifiable>
      <validationRegExp/>
      <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
    </caseCode>
    <customer>
      <cache>0</cache>
      <classname>Customers.Code.CustomersClass</classname>
      <disabled>0</disabled>
      <displayType>input</displayType>
      <freeText>forbidden</freeText>
      <idField>doc.fullName</idField>
      <multiSelect>0</multiSelect>
      <name>customer</name>
      <number>3</number>
      <picker>1</picker>
      <prettyName>Customer</prettyName>
      <relationalStorage>1</relationalStorage>
      <separator>, </separator>
      <separators>|</separators>
      <size>1</size>
      <unmodifiable>0</unmodifiable>
      <valueField>doc.title</valueField>
      <classType>com.xpn.xwiki.objects.classes.DBListClass</classType>
    </customer>
    <duplicateOf>
      <cache>0</cache>
      <classname>Tickets.Code.TicketsClass</classname>
      <disabled>0</disabled>
      <displayType>input</displayType>
      <freeText>forbidden</freeText>
      <idField>doc.fullName</idField>
      <multiSelect>0</multiSelect>
      <name>duplicateOf</name>
      <number>9</number>
      <picker>1</picker>
      <prettyName>Duplicate of</prettyName>
      <relationalStorage>1</relationalStorage>
      <separator>, </separator>
      <separators>|</separators>
      <size>1</size>
      <unmodifiable>0</unmodifiable>
      <valueField>doc.title</valueField>
      <classType>com.xpn.xwiki.objects.classes.DBListClass</classType>
    </duplicateOf>
    <hours>
      <disabled>0</disabled>
      <name>hours</name>
      <number>8</number>
      <numberType>double</numberType>
      <prettyName>Hours spent</prettyName>
      <size>30</size>
      <unmodifiable>0</unmodifiable>
      <classType>com.xpn.xwiki.objects.classes.NumberClass</classType>
    </hours>
    <number>
      <disabled>0</disabled>
      <name>number</name>
      <number>1</number>
      <numberType>long</numberType>
      <prettyName>Number</prettyName>
      <size>30</size>
      <unmodifiable>0</unmodifiable>
      <classType>com.xpn.xwiki.objects.classes.NumberClass</classType>
    </number>
    <opened>
      <dateFormat>dd/MM/yyyy</dateFormat>
      <disabled>0</disabled>
      <emptyIsToday>0</emptyIsToday>
      <name>opened</name>
      <number>5</number>
      <picker>1</picker>
      <prettyName>Opened on</prettyName>
      <size>20</size>
      <unmodifiable>0</unmodifiable>
      <classType>com.xpn.xwiki.objects.classes.DateClass</classType>
    </opened>
    <resolution>
      <disabled>0</disabled>
      <name>resolution</name>
      <number>10</number>
      <prettyName>Resolution</prettyName>
      <rows>5</rows>
      <size>40</size>
      <unmodifiable>0</unmodifiable>
      <classType>com.xpn.xwiki.objects.classes.TextAreaClass</classType>
    </resolution>
    <status>
      <cache>0</cache>
      <disabled>0</disabled>
      <displayType>input</displayType>
      <freeText>forbidden</freeText>
      <multiSelect>0</multiSelect>
      <name>status</name>
      <number>4</number>
      <picker>1</picker>
      <prettyName>Status</prettyName>
      <relationalStorage>1</relationalStorage>
      <separator>, </separator>
      <separators>|</separators>
      <size>1</size>
      <unmodifiable>0</unmodifiable>
      <validationRegExp/>
      <values>open=Open|waiting=Waiting|closed=Closed</values>
      <classType>com.xpn.xwiki.objects.classes.StaticListClass</classType>
    </status>
    <subject>
      <disabled>0</disabled>
      <name>subject</name>
      <number>2</number>
      <prettyName>Subject</prettyName>
      <size>30</size>
      <unmodifiable>0</unmodifiable>
      <validationRegExp/>
      <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
    </subject>
  </class>
  <object>
    <name>Tickets.Code.TicketsClass</name>
    <number>0</number>
    <className>XApp.DefinitionClass</className>
    <guid>6228c8b1-3335-45ad-bee7-b9b86d4b2ed8</guid>
    <class>
      <name>XApp.DefinitionClass</name>
      <json>
        <contenttype>PureText</contenttype>
        <name>json</name>
        <number>1</number>
        <classType>com.xpn.xwiki.objects.classes.TextAreaClass</classType>
      </json>
    </class>
    <property>
      <json>{
  "unique" : [ [ "customer", "caseCode" ] ],
  "itemId" : "T-{number}",
  "itemTitle" : "{subject}",
  "refuseStaleSaves" : true,
  "rulesBindForms" : true,
  "fields" : {
    "number" : {
      "sequence" : true
    },
    "subject" : {
      "required" : true
    },
    "customer" : {
      "required" : true,
      "mustExist" : true,
      "onDelete" : "restrict"
    },
    "status" : {
      "required" : true
    },
    "opened" : {
      "day" : true,
      "default" : {
        "expr" : "@today"
      }
    },
    "agent" : {
      "default" : {
        "expr" : "@me"
      }
    },
    "hours" : {
      "min" : 0,
      "max" : 1000
    },
    "duplicateOf" : {
      "onDelete" : "cascade"
    }
  }
}</json>
    </property>
  </object>
  <object>
    <name>Tickets.Code.TicketsClass</name>
    <number>0</number>
    <className>XWiki.ClassSheetBinding</className>
    <guid>abf0dda4-d42b-4f79-89dc-2ee302c58d21</guid>
    <class>
      <name>XWiki.ClassSheetBinding</name>
      <sheet>
        <multiSelect>0</multiSelect>
        <name>sheet</name>
        <number>1</number>
        <relationalStorage>0</relationalStorage>
        <classType>com.xpn.xwiki.objects.classes.PageClass</classType>
      </sheet>
    </class>
    <property>
      <sheet>Tickets.Code.TicketsSheet</sheet>
    </property>
  </object>
  <object>
    <name>Tickets.Code.TicketsClass</name>
    <number>0</number>
    <className>XWiki.DocumentSheetBinding</className>
    <guid>b08e2ae6-5a74-43cd-9f9c-e268608cf8ec</guid>
    <class>
      <name>XWiki.DocumentSheetBinding</name>
      <sheet>
        <multiSelect>0</multiSelect>
        <name>sheet</name>
        <number>1</number>
        <relationalStorage>0</relationalStorage>
        <classType>com.xpn.xwiki.objects.classes.PageClass</classType>
      </sheet>
    </class>
    <property>
      <sheet>AppWithinMinutes.ClassEditSheet</sheet>
    </property>
  </object>
  <object>
    <name>Tickets.Code.TicketsClass</name>
    <number>1</number>
    <className>XWiki.DocumentSheetBinding</className>
    <guid>06bfe7d0-d005-4359-9685-3ac5bb4b502f</guid>
    <class>
      <name>XWiki.DocumentSheetBinding</name>
      <sheet>
        <multiSelect>0</multiSelect>
        <name>sheet</name>
        <number>1</number>
        <relationalStorage>0</relationalStorage>
        <classType>com.xpn.xwiki.objects.classes.PageClass</classType>
      </sheet>
    </class>
    <property>
      <sheet>XWiki.ClassSheet</sheet>
    </property>
  </object>
</xwikidoc>
